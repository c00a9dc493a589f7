#include "formats/osm/map_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/gis/gis_file.hpp"
#include "formats/limits.hpp"
#include "formats/osm/feature_tags.hpp"
#include "formats/osm/geojson.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";
constexpr char kRecordMark = '\x1e';

/// Takes the next line off the front, without a last comma. Blank lines and comments are passed over.
std::string_view take_record(std::string_view& text, std::string_view separators) {
  while (!text.empty()) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n\x1e"), text.size()));
    const std::string_view line = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(line.size());
    if (!line.starts_with("//") && !line.starts_with('#')) return line.substr(0, line.find_last_not_of(" \t\r\n,") + 1);
  }
  return {};
}

/// Whether it has a whole object on its first line, and another after it.
bool is_json_lines(std::string_view text) {
  if (text[0] == kRecordMark) return true;
  const std::string_view first = take_record(text, "\r\n");
  return first.starts_with('{') && first.ends_with('}') && take_record(text, "\r\n").starts_with('{') &&
         std::ranges::count(first, '[') == std::ranges::count(first, ']');
}

void add_json_lines(std::string_view text, const std::string& layer, GeoJsonReader& reader) {
  const std::string_view separators = text[0] == kRecordMark ? std::string_view(&kRecordMark, 1) : "\r\n";
  for (std::size_t count = 1; !text.empty(); ++count) {
    try {
      if (const std::string_view record = take_record(text, separators); !record.empty())
        reader.add(parse_json(record, NotANumber::IsEmpty), layer);
    } catch (const InputError& error) {
      throw InputError(fmt::format("in its record {}: {}", count, error.what()));
    }
  }
}

/// GDAL takes no coordinate in quotes.
void unquote_coordinates(Json& value, bool is_in_coordinates) {
  if (is_in_coordinates && value.is_string()) value = json_or_text(value);
  if (!value.is_structured()) return;
  for (auto item = value.begin(); item != value.end(); ++item)
    unquote_coordinates(*item, value.is_object() ? lower_case(item.key()) == "coordinates" : is_in_coordinates);
}

GeoJsonReader through_gdal(const InputFile& file, const GisFormat& format) {
  GeoJsonReader reader;
  const auto take = [&](const std::string& layer, const std::string& feature) {
    reader.add(parse_json(feature), layer);
  };
  for (const std::string& warning : read_gis_features(file, format, take))
    reader.map.warnings.push_back("osm.file: " + warning);
  return reader;
}

/// Nothing for JSON of another kind.
std::optional<GeoJsonReader> from_json(std::string_view text, InputFile& file) {
  const std::string layer = utf8_of(file.path.stem());
  GeoJsonReader reader;
  if (is_json_lines(text)) {
    check_json_density(text);
    add_json_lines(text, layer, reader);
    return reader;
  }
  Json document = parse_json(text, NotANumber::IsEmpty);
  const std::unique_ptr<Json, void (*)(Json*)> dismantling(&document, [](Json* own) { dismantle(*own); });
  if (json_member(document, "elements").is_array()) {
    reader.map = read_overpass_json(document);
    return reader;
  }
  if (!GeoJsonReader::is_geojson(document)) return std::nullopt;
  reader.add(document, layer);
  if (!reader.is_projected() || json_member(document, "crs").is_null()) return reader;
  unquote_coordinates(document, false);
  file.bytes = json_text(document);
  GeoJsonReader turned = through_gdal(file, kProjectedGeoJson);
  turned.map.credit = reader.map.credit;
  return turned;
}

std::optional<GeoJsonReader> decode_map_file(InputFile& file) {
  GeoJsonReader reader;
  if (file.bytes.size() > 15 && file.bytes.compare(6, 9, "OSMHeader") == 0) {
    reader.map = read_osm_pbf(file.bytes);
    return reader;
  }
  if (const GisFormat* format = gis_format_of(file); format != nullptr && format->has_shapes)
    return through_gdal(file, *format);
  if (is_among(file.ending(), ".shx .dbf .prj"))
    throw InputError("it is part of a shapefile; name the .shp file beside it");
  if (is_among(file.ending(),
               ".kml .kmz .gml .dxf .gpx .parquet .geoparquet .topojson .o5m .sqlite .mbtiles .pmtiles")) {
    throw InputError(
        fmt::format("Cardo does not read {} files; convert it to GeoJSON or PBF with a tool such as ogr2ogr or osmium",
                    file.ending()));
  }
  const std::string whole = to_utf8(std::exchange(file.bytes, {}));
  const std::string_view text =
      std::string_view(whole).substr(std::min(whole.find_first_not_of(kBlanks), whole.size()));
  if (text.starts_with('<')) {
    reader.map = read_osm_xml(text);
    return reader;
  }
  if (text.find_first_of("{[/#\x1e") == 0) return from_json(text, file);
  throw InputError(
      "it is neither OpenStreetMap's XML, JSON or PBF nor GeoJSON, and its name does not end in .shp, .gpkg or .fgb");
}

/// West of the antimeridian is brought round to lie east of 180 degrees, if the map has both sides.
void unwrap_longitudes(RealMap& map) {
  constexpr double kNear = 170;
  Box all = map.bounds && map.bounds->size().x < 90 ? *map.bounds : Box();
  for (const MapFeature& feature : map.features) {
    if (feature.has("traffic")) continue;
    for (const Polyline& line : feature.lines) all.include(bounds_of(line));
  }
  if (all.low.x > -kNear || all.high.x < kNear) return;
  for (MapFeature& feature : map.features) {
    for (Polyline& line : feature.lines) {
      for (Vec2& at : line) at.x += at.x < -kNear ? 360 : 0;
    }
  }
  if (map.bounds && map.bounds->high.x < -kNear)
    map.bounds = {map.bounds->low + Vec2(360, 0), map.bounds->high + Vec2(360, 0)};
}

class MapJoiner {
 public:
  void add(InputFile& file) {
    std::optional<GeoJsonReader> reader = decode_map_file(file);
    if (!reader && !file.was_found) throw InputError("it is JSON, but has no GeoJSON features or Overpass elements");
    if (!reader) {
      map_.warnings.push_back(fmt::format("osm.file: {} is passed over, since it is no map", utf8_of(file.path)));
      return;
    }
    if (reader->is_projected()) {
      throw InputError(
          "its coordinates are not longitude and latitude, and it names no system for them in a .prj file or a crs "
          "member; "
          "convert it with ogr2ogr -s_srs SYSTEM -t_srs EPSG:4326");
    }
    for (GeoJsonReader::Unsaid& unsaid : reader->unsaid) {
      if (reader->is_whole_export() && !reader->has_layers()) {
        map_.mishaps[kNotBuilt].push_back(reader->map.features[unsaid.index].name);
        continue;
      }
      unsaid.index += map_.features.size();
      unsaid_.push_back(std::move(unsaid));
    }
    has_layers_ = has_layers_ || files_ > 0 || reader->has_layers();
    join(std::move(reader->map));
  }

  RealMap map() && {
    for (const GeoJsonReader::Unsaid& unsaid : unsaid_) {
      MapFeature& feature = map_.features[unsaid.index];
      // A lone file is as likely to be named for its place as for its contents.
      if (!add_subject_by_layer(has_layers_ ? unsaid.layer : "", feature))
        map_.mishaps[kNotBuilt].push_back(feature.name);
    }
    if (files_ > 1) drop_repeats();
    unwrap_longitudes(map_);
    return std::move(map_);
  }

 private:
  void join(RealMap more) {
    if (map_.bounds && more.bounds) more.bounds->include(*map_.bounds);
    map_.bounds = files_ == 0 || map_.bounds ? more.bounds : std::nullopt;
    ++files_;
    append(map_.features, std::move(more.features));
    append(map_.warnings, std::move(more.warnings));
    for (auto& [mishap, names] : more.mishaps) append(map_.mishaps[mishap], std::move(names));
    if (map_.credit.find(more.credit) == std::string::npos)
      map_.credit += (map_.credit.empty() ? "" : "; ") + more.credit;
  }

  /// Neighbouring extracts both have what lies on their border.
  void drop_repeats() {
    std::map<std::string, std::size_t> kept_at;
    std::vector<MapFeature> kept;
    for (MapFeature& feature : map_.features) {
      const auto [earlier, is_new] = kept_at.emplace(feature.name, kept.size());
      if (is_new || kept[earlier->second].lines != feature.lines || kept[earlier->second].tags != feature.tags)
        kept.push_back(std::move(feature));
    }
    map_.features = std::move(kept);
  }

  RealMap map_;
  std::vector<GeoJsonReader::Unsaid> unsaid_;
  int files_ = 0;
  bool has_layers_ = false;
};

}  // namespace

RealMap read_map(const Paths& paths, const FileSource& source) {
  MapJoiner joiner;
  std::vector<std::string> warnings =
      for_each_file(paths, "osm.file",
                    {".pbf .osm .geojson .geojsonl .geojsons .geojsonseq .ndjson .jsonl .json .gpkg .fgb .shp .zip"},
                    source, [&](InputFile& file) { joiner.add(file); });
  RealMap map = std::move(joiner).map();
  append(map.warnings, std::move(warnings));
  return map;
}

}  // namespace cardo
