#include "formats/osm/geojson.hpp"

#include <nlohmann/json.hpp>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/osm/feature_tags.hpp"
#include "formats/osm/osm_objects.hpp"
#include "formats/osm/segment_rules.hpp"

namespace cardo {

bool GeoJsonReader::is_geojson(const Json& document) {
  if (document.is_array()) return !document.empty() && is_geojson(document[0]);
  return json_member(document, "features").is_array() || !json_member(document, "geometry").is_null() ||
         json_member(document, "coordinates").is_array() || json_member(document, "geometries").is_array();
}

void GeoJsonReader::add(const Json& document, const std::string& layer) {
  has_layers_ = has_layers_ || (count_ > 0 && layer != layer_);
  layer_ = layer;
  const Json& features = document.is_array() ? document : json_member(document, "features");
  if (!features.is_array()) {
    add_feature(document);
    return;
  }
  for (const Json& feature : features) add_feature(feature);
  if (const Json& box = json_member(document, "bbox"); box.is_array() && (box.size() == 4 || box.size() == 6)) {
    const std::optional<Vec2> low = place_of({box[0], box[1]});
    const std::optional<Vec2> high = place_of({box[box.size() / 2], box[box.size() / 2 + 1]});
    if (low && high) map.bounds = bounds_between(*low, *high);
  }
  for (const char* key : {"copyright", "attribution"}) {
    const Json& credit = json_member(document, key);
    if (credit.is_null()) continue;
    std::string text = credit.is_string() ? credit.get<std::string>() : json_text(credit);
    if (!text.empty()) map.credit = std::move(text);
  }
}

std::optional<Vec2> GeoJsonReader::place_of(const Json& position) {
  if (!position.is_array() || position.size() < 2) return std::nullopt;
  Vec2 at(0);
  for (const int axis : {0, 1}) {
    const Json number = position[axis].is_string() ? json_or_text(position[axis]) : position[axis];
    if (!number.is_number()) return std::nullopt;
    at[axis] = number.get<double>();
  }
  // Some files run on past the antimeridian.
  if (std::abs(at.x) <= 190 && std::abs(at.y) <= 90) return at;
  ++off_globe_;
  return std::nullopt;
}

/// `depth` is how many lists lie round each list of positions.
bool GeoJsonReader::add_lines(const Json& list, int depth, MapFeature& feature) {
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

void GeoJsonReader::add_geometry(const Json& geometry, const Json& properties, MapFeature feature) {
  const std::string type = lower_case(property_text(json_member(geometry, "type")));
  const Json& coordinates = json_member(geometry, "coordinates");
  feature.is_area = type.ends_with("polygon");
  if (type == "multipoint") return;
  const int depth = (feature.is_area ? 1 : 0) + (type.starts_with("multi") ? 1 : 0);
  const bool is_read = type == "point" ? add_lines(Json::array({coordinates}), 0, feature)
                                       : is_among(type, "linestring multilinestring polygon multipolygon") &&
                                             add_lines(coordinates, depth, feature);
  if (!is_read || feature.lines.empty()) {
    std::vector<std::string>& unread = map.mishaps["feature with no readable shape left out"];
    unread.push_back(feature.name);
    if (unread.size() > off_globe_ + 100'000)
      throw InputError("too many of its features have no shape: the limit is 100,000");
    return;
  }
  const Recognition recognition = add_tags(properties, feature);
  if (recognition == Recognition::NotBuilt) {
    map.mishaps[kNotBuilt].push_back(feature.name);
    not_built_ += json_member(properties, "subtype").is_null() && json_member(properties, "fclass").is_null() ? 1 : 0;
  }
  if (recognition == Recognition::Unsaid) unsaid.push_back({map.features.size(), layer_});
  for (MapFeature& part : cut_by_rules(std::move(feature), properties)) map.features.push_back(std::move(part));
}

void GeoJsonReader::add_feature(const Json& record) {
  check_cancel();
  const std::string id = property_text(json_member(record, "id"));
  const MapFeature feature{"feature " + (id.empty() ? std::to_string(count_) : id)};
  if (++count_ > 5'000'000) throw InputError("it has too many features: the limit is 5 million");
  const Json& properties = json_member(record, "properties");
  const Json& given = json_member(record, "geometry");
  const Json& geometry = given.is_null() ? record : given;
  const Json& several = json_member(geometry, "geometries");
  if (!several.is_array()) add_geometry(geometry, properties, feature);
  for (std::size_t i = 0; several.is_array() && i < several.size(); ++i) add_geometry(several[i], properties, feature);
}

}  // namespace cardo
