#include "generate/province.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "generate/generate.hpp"
#include "generate/terrain/terrain_stage.hpp"

namespace cardo {
namespace {

bool names_a_place(const Pattern& pattern) { return pattern.centre || !pattern.map.empty(); }

/// The keys of those that are set.
std::vector<std::string_view> bounded_settings(const Recipe& recipe) {
  const TerrainSettings& terrain = recipe.terrain;
  const StreetSettings& streets = recipe.streets;
  const auto any_district = [&](auto test) { return std::ranges::any_of(recipe.districts.list, test); };
  const auto is_pinned = [](const StreetArea& area) {
    return area.at || area.style.root || std::ranges::any_of(area.style.growth.patterns, names_a_place);
  };
  const std::initializer_list<std::pair<std::string_view, bool>> uses{
      {"osm.file", !recipe.osm.file.empty()},
      {"terrain.file", !terrain.file.empty()},
      {"terrain.water_map", !terrain.water_map.empty()},
      {"terrain.water=island", terrain.water == "island"},
      {"terrain.max_height", terrain.max_height.has_value()},
      {"sites.centre", recipe.sites.centre.has_value()},
      {"sites.harbour", recipe.sites.harbour.has_value()},
      {"sites.industry", recipe.sites.industry.has_value()},
      {"sites.airfield", recipe.sites.airfield.has_value()},
      {"districts.map", !recipe.districts.map.empty()},
      {"districts.placement=none", recipe.districts.placement == "none"},
      {"districts.list[].core", any_district([](const DistrictEntry& entry) { return entry.core.has_value(); })},
      {"districts.list[].polygon",
       any_district([](const DistrictEntry& entry) { return !entry.polygon.points.empty(); })},
      {"streets.nodes", !streets.nodes.points.empty() || !streets.edges.empty()},
      {"streets.map", !streets.map.empty()},
      {"streets.boundary", !streets.boundary.points.empty()},
      {"streets.boundary_map", !streets.boundary_map.empty()},
      {"streets.root", streets.style.root.has_value()},
      {"a centre or map in streets.growth.patterns", std::ranges::any_of(streets.style.growth.patterns, names_a_place)},
      {"a place or map in streets.areas", std::ranges::any_of(streets.areas, is_pinned)},
      {"buildings.height_map", !recipe.skyline.height_map.empty()},
      {"export.region", !recipe.exports.region.points.empty()},
      {"edits", !recipe.edits.empty()}};
  std::vector<std::string_view> keys;
  for (const auto& [key, is_set] : uses) {
    if (is_set) keys.push_back(key);
  }
  return keys;
}

}  // namespace

void check_endless(const Recipe& recipe) {
  if (const std::vector<std::string_view> keys = bounded_settings(recipe); !keys.empty()) {
    throw InputError(
        fmt::format("the endless world cannot have {}, which needs a bounded map, one with a size", join(keys)));
  }
  if (recipe.world.town_spacing % 200 != 0)
    throw InputError(fmt::format("world.town_spacing must be a multiple of 200, not {}", recipe.world.town_spacing));
}

glm::ivec2 province_at(Vec2 place, const Recipe& recipe) {
  return floor(place / static_cast<double>(recipe.world.town_spacing) + 0.5);
}

City generate_province(const Recipe& recipe, const Inputs& inputs, glm::ivec2 index, Context& context) {
  City land{.recipe = recipe};
  context.stage("terrain", [&] { land.terrain = make_province_terrain(recipe, index, context); });
  const Random random = land.random("province");
  land.recipe.size = {land.bounds().size().x, land.bounds().size().y};
  if (index != glm::ivec2(0) && recipe.districts.coverage < 1) {
    // Most towns are smaller than the first, and a small one has little of a centre.
    DistrictSettings& districts = land.recipe.districts;
    const double stature = random.unit("stature");
    districts.coverage *= mix(0.2, 1.1, stature * std::sqrt(stature));
    districts.coverage = std::min(districts.coverage, 1.0);
    districts.centre *= smoothstep(0.3, 0.9, stature);
    districts.ring *= mix(0.5, 1, stature);
  }
  City city = regenerate(land, FirstChange::Streets, land.recipe, inputs, context);
  const auto make_unique = [&](auto& features) {
    for (auto& feature : features) feature.id = id_from(random, feature.id);
  };
  make_unique(city.network.streets);
  make_unique(city.transport.edit().rails);
  make_unique(city.transport.edit().stations);
  make_unique(city.blocks);
  make_unique(city.lots);
  make_unique(city.buildings);
  return city;
}

}  // namespace cardo
