#include "formats/osm/map_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/file_reading.hpp"
#include "formats/json_text.hpp"
#include "formats/osm/osm_objects.hpp"
#include "formats/unpacking.hpp"
#include "formats/zip.hpp"

namespace cardo {
namespace {

/// Null if it is no object, or lacks that key in any case.
const Json& member(const Json& object, std::string_view key) {
  static const Json kNull;
  if (!object.is_object()) return kNull;
  for (const auto& [name, value] : object.items()) {
    if (lower_case(name) == key) return value;
  }
  return kNull;
}

std::string text_of(const Json& value) {
  if (value.is_boolean()) return value.get<bool>() ? "yes" : "no";
  if (value.is_null()) return "";
  return value.is_string() ? value.get<std::string>() : json_text(value);
}

/// Gives a feature the tag that says what it is, from Cardo's own words or else from its shape.
void add_subject(const Json& properties, MapFeature& feature) {
  const std::string layer(feature.tag("layer"));
  if (layer == "water") feature.tags["natural"] = "water";
  if (layer == "tree") feature.tags["natural"] = "tree";
  for (const char* key :
       {"highway", "building", "building:part", "natural", "waterway", "landuse", "leisure", "amenity", "zone"}) {
    if (feature.tags.contains(key)) return;
  }
  for (const char* other : {"block", "lot", "lane", "turn", "walk"}) {
    if (layer == other) return;
  }
  if (feature.is_area) {
    feature.tags["building"] = "yes";
    if (const std::string floors = text_of(member(properties, "floors")); !floors.empty())
      feature.tags["building:levels"] = floors;
  } else if (feature.lines[0].size() > 1) {
    const std::map<std::string, std::string> roads{{"highway", "motorway"},
                                                   {"arterial", "primary"},
                                                   {"collector", "secondary"},
                                                   {"alley", "service"},
                                                   {"path", "footway"}};
    const auto found = roads.find(lower_case(text_of(member(properties, "class"))));
    feature.tags["highway"] = found == roads.end() ? "residential" : found->second;
    const std::string structure = lower_case(text_of(member(properties, "structure")));
    if (structure == "bridge" || structure == "tunnel") feature.tags[structure] = "yes";
    // Cardo's widths have the pavements in them.
    if (layer == "street") feature.tags.erase("width");
  }
}

class GeoJsonReader {
 public:
  RealMap map_of(const Json& document) && {
    const Json& features = member(document, "features");
    if (!features.is_array() && member(document, "geometry").is_null())
      throw InputError("it is JSON, but has no GeoJSON features");
    for (const Json& feature : features.is_array() ? features : Json::array({document})) add_feature(feature);
    if (map_.features.empty() && is_projected_)
      throw InputError("its coordinates are not longitude and latitude; convert it with ogr2ogr -t_srs EPSG:4326");
    if (const Json& box = member(document, "bbox"); box.is_array() && (box.size() == 4 || box.size() == 6)) {
      const std::optional<Vec2> low = place_of({box[0], box[1]});
      const std::optional<Vec2> high = place_of({box[box.size() / 2], box[box.size() / 2 + 1]});
      if (low && high) map_.bounds = Box::between(*low, *high);
    }
    map_.credit = text_of(member(document, "attribution"));
    if (map_.credit.empty()) map_.credit = text_of(member(document, "copyright"));
    return std::move(map_);
  }

 private:
  std::optional<Vec2> place_of(const Json& position) {
    if (!position.is_array() || position.size() < 2) return std::nullopt;
    Vec2 at(0);
    for (const int axis : {0, 1}) {
      const Json number =
          position[axis].is_string() ? Json::parse(text_of(position[axis]), nullptr, false) : position[axis];
      if (!number.is_number()) return std::nullopt;
      at[axis] = number.get<double>();
    }
    if (std::abs(at.x) <= 180 && std::abs(at.y) <= 90) return at;
    is_projected_ = true;
    return std::nullopt;
  }

  /// `depth` is how many lists lie round each list of positions.
  bool add_lines(const Json& list, int depth, MapFeature& feature) {
    if (!list.is_array()) return false;
    if (depth > 0)
      return std::ranges::all_of(list, [&](const Json& inner) { return add_lines(inner, depth - 1, feature); });
    Polyline& line = feature.lines.emplace_back();
    for (const Json& position : list) {
      const std::optional<Vec2> at = place_of(position);
      if (!at) return false;
      line.push_back(*at);
    }
    if (feature.is_area && !line.empty() && line.front() != line.back()) line.push_back(line.front());
    return !line.empty();
  }

  void add_geometry(const Json& geometry, const Json& properties, MapFeature feature) {
    const std::map<std::string, int> depths{
        {"linestring", 0}, {"multilinestring", 1}, {"polygon", 1}, {"multipolygon", 2}};
    const std::string type = lower_case(text_of(member(geometry, "type")));
    const Json& coordinates = member(geometry, "coordinates");
    feature.is_area = type.ends_with("polygon");
    if (type == "multipoint") return;
    const bool is_read = type == "point" ? add_lines(Json::array({coordinates}), 0, feature)
                                         : depths.contains(type) && add_lines(coordinates, depths.at(type), feature);
    if (!is_read || feature.lines.empty()) {
      map_.mishaps["feature with no readable shape left out"].push_back(feature.name);
      return;
    }
    add_subject(properties, feature);
    map_.features.push_back(std::move(feature));
  }

  void add_feature(const Json& record) {
    const std::string id = text_of(member(record, "id"));
    MapFeature feature{"feature " + (id.empty() ? std::to_string(count_) : id)};
    ++count_;
    const Json& properties = member(record, "properties");
    for (const Json* source : {&properties, &member(properties, "tags")}) {
      if (!source->is_object()) continue;
      for (const auto& [key, value] : source->items()) {
        if (is_useful_tag(lower_case(key)) && !text_of(value).empty())
          feature.tags[lower_case(key)] = lower_case(key) == "name" ? text_of(value) : lower_case(text_of(value));
      }
    }
    const Json& geometry = member(record, "geometry");
    const Json& several = member(geometry, "geometries");
    for (const Json& one : several.is_array() ? several : Json::array({geometry}))
      add_geometry(one, properties, feature);
  }

  RealMap map_;
  int count_ = 0;
  bool is_projected_ = false;
};

}  // namespace

RealMap decode_map(std::string bytes) {
  if (is_zip(bytes)) bytes = unzip_one(bytes, {".pbf", ".osm", ".geojson", ".json"}).bytes;
  if (is_gzip(bytes) || is_bzip2(bytes)) bytes = unpacked(bytes);
  if (bytes.size() > 15 && bytes.compare(6, 9, "OSMHeader") == 0) return resolve(read_osm_pbf(bytes));
  const std::string text = to_utf8(bytes);
  const std::size_t start = std::min(text.find_first_not_of(" \t\r\n"), text.size());
  if (text[start] == '<') return resolve(read_osm_xml(std::string_view(text).substr(start)));
  if (text[start] == '{' || text[start] == '/') return GeoJsonReader().map_of(parse_json(text));
  throw InputError("it is neither OpenStreetMap's XML or PBF nor GeoJSON");
}

RealMap read_map(const Paths& paths, const FileSource& source) {
  return read_with(paths[0], "osm.file", source, decode_map);
}

}  // namespace cardo
