#include "formats/osm/osm_objects.hpp"

#include <algorithm>
#include <utility>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

/// Overpass gives an object once for each part of a query that finds it, with its tags or without.
bool merges(OsmObjects::Node& kept, OsmObjects::Node& repeat) { return kept.at == repeat.at; }

bool merges(OsmObjects::Object& kept, OsmObjects::Object& repeat) {
  if (kept.members.empty()) kept = {kept.id, std::move(kept.tags), repeat.members, repeat.places, repeat.roles};
  if (kept.members != repeat.members && !repeat.members.empty()) return false;
  if (kept.tags.empty()) kept.tags = repeat.tags;
  if (kept.places.empty()) kept.places = repeat.places;
  return repeat.tags.empty() || repeat.tags == kept.tags;
}

template <typename Object>
void sort_by_id(std::vector<Object>& objects, const char* kind, Mishaps& mishaps) {
  std::ranges::reverse(objects);
  check_cancel();
  std::ranges::stable_sort(objects, {}, &Object::id);
  for (std::size_t i = 1, kept = 0; i < objects.size(); ++i) {
    if (objects[i].id != objects[kept].id) {
      kept = i;
    } else if (!merges(objects[kept], objects[i])) {
      mishaps["repeated object left out"].push_back(kind + std::to_string(objects[i].id));
    }
  }
  objects.erase(std::ranges::unique(objects, {}, &Object::id).begin(), objects.end());
}

template <typename Object>
const Object* find_by_id(const std::vector<Object>& objects, std::int64_t id) {
  const auto found = std::ranges::lower_bound(objects, id, {}, &Object::id);
  return found != objects.end() && found->id == id ? &*found : nullptr;
}

void add_runs(const OsmObjects::Object& way, const OsmObjects& objects, MapFeature& feature) {
  check_cancel();
  std::vector<Polyline> runs(1);
  for (std::size_t i = 0; i < way.members.size(); ++i) {
    if (const std::optional<Vec2> at = objects.place_on(way, i)) {
      runs.back().push_back(*at);
    } else {
      feature.is_cut = true;
      runs.emplace_back();
    }
  }
  std::erase_if(runs, [](const Polyline& run) { return run.size() < 2; });
  append(feature.lines, std::move(runs));
}

void add_traffic_features(OsmObjects& objects, RealMap& map) {
  for (OsmObjects::Object& node : objects.controls) {
    const std::optional<Vec2> at = node.places[0];
    MapFeature feature{"node " + std::to_string(node.id), std::move(node.tags), {{at.value_or(Vec2(0))}}};
    feature.tags["traffic"] = "control";
    if (feature.has("crossing") || is_among(feature.tag("highway"), kControlWords))
      map.features.push_back(std::move(feature));
  }
  for (const OsmObjects::Object& relation : objects.relations) add_restriction(relation, objects, map);
}

}  // namespace

void OsmObjects::add_node_tag(std::string_view key, std::string_view value) {
  const Node& node = nodes.back();
  if (key == "natural" && value == "tree") trees.push_back(node);
  if (key != "highway" && key != "railway" && !key.starts_with("crossing")) return;
  if (controls.empty() || controls.back().id != node.id) controls.push_back({.id = node.id});
  controls.back().places = {node.at};
  controls.back().tags[std::string(key)] = value;
}

void OsmObjects::add_role(Role member) {
  if (is_among(member.role, "from via to")) relations.back().roles.push_back(std::move(member));
}

const OsmObjects::Object* OsmObjects::member_way(std::int64_t id) const {
  const Object* way = find_by_id(ways, id);
  const Object* given = find_by_id(member_ways, id);
  return given != nullptr && !given->places.empty() && (way == nullptr || way->members.empty()) ? given : way;
}

std::optional<Vec2> OsmObjects::place_on(const Object& way, std::size_t index) const {
  if (index < way.places.size() && way.places[index]) return way.places[index];
  const Node* node = find_by_id(nodes, way.members[index]);
  return node == nullptr ? std::nullopt : std::optional(node->at);
}

RealMap resolve(OsmObjects objects) {
  RealMap map{.bounds = objects.bounds,
              .mishaps = std::move(objects.mishaps),
              .credit = "© OpenStreetMap contributors, ODbL 1.0"};
  sort_by_id(objects.nodes, "node ", map.mishaps);
  sort_by_id(objects.ways, "way ", map.mishaps);
  sort_by_id(objects.relations, "relation ", map.mishaps);
  Mishaps counted;
  sort_by_id(objects.trees, "", counted);
  sort_by_id(objects.controls, "", counted);
  sort_by_id(objects.member_ways, "", counted);

  for (OsmObjects::Object& relation : objects.relations) {
    if (relation.tags["type"] != "multipolygon") continue;
    MapFeature feature{
        .name = "relation " + std::to_string(relation.id), .tags = std::move(relation.tags), .is_area = true};
    for (const std::int64_t id : each_once(std::move(relation.members))) {
      const OsmObjects::Object* way = objects.member_way(id);
      feature.is_cut = feature.is_cut || way == nullptr;
      if (way == nullptr) continue;
      add_runs(*way, objects, feature);
      // Old files keep the tags on the outer way.
      if (!has_subject(feature.tags) && way->tags.contains("building")) feature.tags = way->tags;
    }
    if (has_subject(feature.tags)) map.features.push_back(std::move(feature));
  }
  for (OsmObjects::Object& way : objects.ways) {
    if (!has_subject(way.tags)) continue;
    add_runs(way, objects, map.features.emplace_back(MapFeature{"way " + std::to_string(way.id), std::move(way.tags)}));
  }
  if (!objects.remark.empty())
    map.warnings.push_back("osm.file may be incomplete, since Overpass says: " + objects.remark);
  if (map.features.empty() && !objects.remark.empty())
    throw InputError("Overpass gave no map, but this: " + objects.remark);
  if (!map.features.empty() &&
      std::ranges::all_of(map.features, [](const MapFeature& one) { return one.lines.empty(); }))
    throw InputError(R"(it has ways, but not the places of their nodes; ask Overpass for "out geom")");
  for (const OsmObjects::Node& tree : objects.trees)
    map.features.push_back({"node " + std::to_string(tree.id), {{"natural", "tree"}}, {{tree.at}}});
  add_traffic_features(objects, map);
  return map;
}

}  // namespace cardo
