#include "generate/generate.hpp"

#include "base/text.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/buildings/kits.hpp"
#include "generate/districts/district_stage.hpp"
#include "generate/hamlet.hpp"
#include "generate/lots/blocks.hpp"
#include "generate/lots/lot_stage.hpp"
#include "generate/places/real_city.hpp"
#include "generate/settings/street_settings.hpp"
#include "generate/terrain/terrain_stage.hpp"
#include "generate/transport/transport_stage.hpp"
#include "generate/transport/zoning.hpp"

namespace cardo {
namespace {

City blank_city(const Recipe& recipe, const Inputs& inputs, Context& context) {
  City city{.recipe = recipe, .library = inputs.library};
  city.recipe.edits.clear();
  for (const std::string& warning : city.library->warnings) context.warn(warning);
  if (inputs.elevation) {
    for (const std::string& warning : inputs.elevation->warnings) context.warn(warning);
  }
  if (inputs.map) {
    for (const std::string& warning : inputs.map->warnings) context.warn(warning);
  }
  complete_areas(city.recipe.streets);
  return city;
}

void add_land_and_streets(City& city, const City& earlier, FirstChange reach, const Inputs& inputs, Context& context) {
  if (reach == FirstChange::Terrain) {
    context.stage("terrain", [&] { city.terrain = make_terrain(city.recipe, inputs, context); });
  } else {
    city.terrain = earlier.terrain;
  }
  // Districts hold the rules for lots and buildings too.
  context.stage("districts", [&] { city.districts = make_districts(city, inputs, context); });
  if (reach <= FirstChange::Streets) {
    context.stage("streets", [&] { add_streets_and_transport(city, inputs, context); });
  } else {
    city.network = earlier.network;
    city.transport = earlier.transport;
    zone_for_transport(city);
  }
}

void build_town(City& city, Context& context) {
  context.stage("buildings", [&] { add_buildings(city, context); });
  // The user's own roads and paint say where the town is.
  if (city.buildings.empty() && city.recipe.wants_buildings() && !city.recipe.has_given_roads() &&
      !city.districts->height_map)
    context.stage("streets", [&] { found_hamlet(city, context); });
}

}  // namespace

City generate(const Recipe& recipe, const Inputs& inputs, Context& context) {
  return regenerate({}, FirstChange::Terrain, recipe, inputs, context);
}

FirstChange reach_of_setting(std::string_view key) {
  const std::string_view group = key.substr(0, key.find('.'));
  if (group == "seed" || group == "size" || group == "terrain" || group == "osm") return FirstChange::Terrain;
  if (is_among(group, "scene props export render world") || is_among(key, "streets.drive_on transport.bridges"))
    return FirstChange::Nothing;
  if (key == "buildings.height_map" || key == "buildings.gaps") return FirstChange::Streets;
  const bool follows_streets =
      is_among(group, "lots buildings civic vegetation") || is_among(key, "seeds.lots seeds.buildings");
  return follows_streets ? FirstChange::Lots : FirstChange::Streets;
}

City regenerate(const City& earlier, FirstChange reach, const Recipe& recipe, const Inputs& inputs, Context& context) {
  City city = blank_city(recipe, inputs, context);
  if (recipe.osm.file.empty()) {
    add_land_and_streets(city, earlier, reach, inputs, context);
    context.stage("lots", [&] {
      city.blocks = make_blocks(city, context);
      city.lots = make_lots(city, context);
    });
    build_town(city, context);
  } else {
    fill_from_map(city, inputs, context);
  }
  warn_of_unused_kits(city, context);
  return city;
}

City generate_blocks(const Recipe& recipe, const Inputs& inputs, Context& context) {
  City city = blank_city(recipe, inputs, context);
  add_land_and_streets(city, {}, FirstChange::Terrain, inputs, context);
  context.stage("lots", [&] { city.blocks = make_blocks(city, context); });
  warn_of_unused_kits(city, context);
  return city;
}

void fill_blocks(City& city, Context& context) {
  context.stage("lots", [&] { city.lots = make_lots(city, context); });
  build_town(city, context);
}

}  // namespace cardo
