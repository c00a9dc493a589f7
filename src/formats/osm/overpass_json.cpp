#include <nlohmann/json.hpp>

#include "base/cancel.hpp"
#include "base/text.hpp"
#include "formats/osm/feature_tags.hpp"
#include "formats/osm/osm_objects.hpp"

namespace cardo {
namespace {

/// It may be in quotes.
std::optional<double> coordinate_in(const Json& object, std::string_view key, double most) {
  const Json& given = json_member(object, key);
  const Json value = given.is_string() ? json_or_text(given) : given;
  return value.is_number() && std::abs(value.get<double>()) <= most ? std::optional(value.get<double>()) : std::nullopt;
}

std::optional<Vec2> place_in(const Json& object, std::string_view longitude = "lon",
                             std::string_view latitude = "lat") {
  const std::optional<double> x = coordinate_in(object, longitude, 180);
  const std::optional<double> y = coordinate_in(object, latitude, 90);
  return x && y ? std::optional(Vec2(*x, *y)) : std::nullopt;
}

std::optional<std::int64_t> id_in(const Json& given) {
  const Json value = given.is_string() ? json_or_text(given) : given;
  const bool is_whole = value.is_number_integer() || (value.is_number() && std::abs(value.get<double>()) < 0x1p53);
  return is_whole ? std::optional(value.get<std::int64_t>()) : std::nullopt;
}

std::string type_of_element(const Json& element) {
  return lower_case(trimmed(property_text(json_member(element, "type"))));
}

void add_way_nodes(const Json& element, OsmObjects::Object& way) {
  for (const Json& node : json_member(element, "nodes")) {
    if (const std::optional<std::int64_t> id = id_in(node)) way.members.push_back(*id);
  }
  for (const Json& position : json_member(element, "geometry")) way.places.push_back(place_in(position));
  way.members.resize(std::max(way.members.size(), way.places.size()), OsmObjects::kNoId);
}

void add_relation_members(const Json& element, OsmObjects& objects) {
  for (const Json& member : json_member(element, "members")) {
    const std::optional<std::int64_t> id = id_in(json_member(member, "ref"));
    const std::string type = type_of_element(member);
    if (!id || !is_among(type, "node way")) continue;
    objects.add_role({property_text(json_member(member, "role")), *id, type == "way", place_in(member)});
    if (type != "way") continue;
    objects.relations.back().members.push_back(*id);
    add_way_nodes(member, objects.member_ways.emplace_back(OsmObjects::Object{*id}));
  }
}

void add_element(const Json& element, OsmObjects& objects) {
  check_cancel();
  const std::string type = type_of_element(element);
  const std::optional<std::int64_t> id = id_in(json_member(element, "id"));
  if (is_among(type, "area count")) return;
  if (!id || !is_among(type, "node way relation")) {
    objects.mishaps["object with no type or id left out"].push_back(type + " " +
                                                                    property_text(json_member(element, "id")));
    return;
  }
  OsmObjects::Object object{*id};
  for (const auto& [key, value] : json_member(element, "tags").items()) {
    if (is_useful_tag(lower_case(key)))
      object.tags[lower_case(key)] = value.is_string() ? value.get<std::string>() : property_text(value);
  }
  if (type == "way") {
    add_way_nodes(element, objects.ways.emplace_back(std::move(object)));
  } else if (type == "relation") {
    objects.relations.push_back(std::move(object));
    add_relation_members(element, objects);
  } else if (const std::optional<Vec2> at = place_in(element)) {
    objects.nodes.push_back({*id, *at});
    for (const auto& [key, value] : object.tags) objects.add_node_tag(key, value);
  } else {
    objects.mishaps["node with no place left out"].push_back("node " + std::to_string(*id));
  }
}

}  // namespace

RealMap read_overpass_json(const Json& document) {
  OsmObjects objects;
  const Json& bounds = json_member(document, "bounds");
  const std::optional<Vec2> low = place_in(bounds, "minlon", "minlat");
  const std::optional<Vec2> high = place_in(bounds, "maxlon", "maxlat");
  if (low && high) objects.bounds = bounds_between(*low, *high);
  objects.remark = property_text(json_member(document, "remark"));
  for (const Json& element : json_member(document, "elements")) add_element(element, objects);
  return resolve(std::move(objects));
}

}  // namespace cardo
