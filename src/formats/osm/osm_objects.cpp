#include "formats/osm/osm_objects.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr std::array<std::string_view, 10> kSubjects{"highway", "building", "building:part", "natural", "waterway",
                                                     "landuse", "leisure",  "amenity",       "place",   "man_made"};

bool has_subject(const Tags& tags) {
  return std::ranges::any_of(kSubjects, [&](std::string_view key) { return tags.contains(key); });
}

template <typename Object>
void sort_by_id(std::vector<Object>& objects, const char* kind, Mishaps& mishaps) {
  std::ranges::reverse(objects);
  std::ranges::stable_sort(objects, {}, &Object::id);
  for (std::size_t i = 1; i < objects.size(); ++i) {
    if (objects[i].id == objects[i - 1].id)
      mishaps["repeated object left out"].push_back(kind + std::to_string(objects[i].id));
  }
  objects.erase(std::ranges::unique(objects, {}, &Object::id).begin(), objects.end());
}

template <typename Object>
const Object* find_by_id(const std::vector<Object>& objects, std::int64_t id) {
  const auto found = std::ranges::lower_bound(objects, id, {}, &Object::id);
  return found != objects.end() && found->id == id ? &*found : nullptr;
}

void add_runs(const OsmObjects::Object& way, const OsmObjects& objects, MapFeature& feature) {
  std::vector<Polyline> runs(1);
  for (const std::int64_t id : way.members) {
    if (const OsmObjects::Node* node = find_by_id(objects.nodes, id)) {
      runs.back().push_back(node->at);
    } else {
      feature.is_cut = true;
      runs.emplace_back();
    }
  }
  std::erase_if(runs, [](const Polyline& run) { return run.size() < 2; });
  append(feature.lines, std::move(runs));
}

}  // namespace

bool is_useful_tag(std::string_view key) {
  constexpr std::array<std::string_view, 23> kDetails{
      "type",   "name",  "area",   "lanes",   "width",    "oneway",  "junction", "bridge",
      "tunnel", "layer", "level",  "indoor",  "footway",  "service", "height",   "min_height",
      "wall",   "shop",  "office", "parking", "location", "zone",    "water"};
  return std::ranges::count(kSubjects, key) > 0 || std::ranges::count(kDetails, key) > 0 ||
         key.starts_with("building:") || key.starts_with("roof:") || key.starts_with("sidewalk") ||
         key.starts_with("lanes:") || key == "foot" || key == "motorroad" || key == "covered" ||
         key.starts_with("maxheight");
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

  for (OsmObjects::Object& relation : objects.relations) {
    if (relation.tags["type"] != "multipolygon") continue;
    MapFeature feature{
        .name = "relation " + std::to_string(relation.id), .tags = std::move(relation.tags), .is_area = true};
    for (const std::int64_t id : each_once(std::move(relation.members))) {
      const OsmObjects::Object* way = find_by_id(objects.ways, id);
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
  for (const OsmObjects::Node& tree : objects.trees)
    map.features.push_back({"node " + std::to_string(tree.id), {{"natural", "tree"}}, {{tree.at}}});
  return map;
}

}  // namespace cardo
