#include "formats/osm/osm_objects.hpp"

#include <algorithm>
#include <utility>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

/// Overpass gives an object once for each part of a query that finds it, with its tags or without.
bool merges(OsmObjects::Node& kept, OsmObjects::Node& repeat) { return kept.at == repeat.at; }

bool merges(OsmObjects::Object& kept, OsmObjects::Object& repeat) {
  if (kept.members.empty()) kept = {kept.id, std::move(kept.tags), repeat.members, repeat.places};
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
    const OsmObjects::Node* node = find_by_id(objects.nodes, way.members[i]);
    const std::optional<Vec2> own = i < way.places.size() ? way.places[i] : std::nullopt;
    if (node != nullptr || own) {
      runs.back().push_back(own ? *own : node->at);
    } else {
      feature.is_cut = true;
      runs.emplace_back();
    }
  }
  std::erase_if(runs, [](const Polyline& run) { return run.size() < 2; });
  append(feature.lines, std::move(runs));
}

}  // namespace

RealMap resolve(OsmObjects objects) {
  RealMap map{.bounds = objects.bounds,
              .mishaps = std::move(objects.mishaps),
              .credit = "© OpenStreetMap contributors, ODbL 1.0"};
  sort_by_id(objects.nodes, "node ", map.mishaps);
  sort_by_id(objects.ways, "way ", map.mishaps);
  sort_by_id(objects.relations, "relation ", map.mishaps);
  Mishaps counted;
  sort_by_id(objects.trees, "", counted);
  sort_by_id(objects.member_ways, "", counted);

  for (OsmObjects::Object& relation : objects.relations) {
    if (relation.tags["type"] != "multipolygon") continue;
    MapFeature feature{
        .name = "relation " + std::to_string(relation.id), .tags = std::move(relation.tags), .is_area = true};
    for (const std::int64_t id : each_once(std::move(relation.members))) {
      const OsmObjects::Object* way = find_by_id(objects.ways, id);
      const OsmObjects::Object* given = find_by_id(objects.member_ways, id);
      if (given != nullptr && !given->places.empty() && (way == nullptr || way->members.empty())) way = given;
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
  return map;
}

}  // namespace cardo
