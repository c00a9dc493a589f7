#include "pipeline/generate.hpp"

#include "buildings/building_stage.hpp"
#include "districts/district_stage.hpp"
#include "lots/blocks.hpp"
#include "lots/lot_stage.hpp"
#include "streets/street_stage.hpp"
#include "terrain/terrain_stage.hpp"

namespace cardo {

City generate(const Recipe& recipe, const Inputs& inputs, Context& context) {
  City city{.recipe = recipe};
  context.stage("terrain", [&] { city.terrain = make_terrain(recipe, inputs.heightmap, context); });
  context.stage("districts", [&] { city.districts = make_districts(city); });
  context.stage("streets", [&] { city.network = make_streets(city, context); });
  context.stage("lots", [&] {
    city.blocks = make_blocks(city, context);
    city.lots = make_lots(city, context);
  });
  context.stage("buildings", [&] { city.buildings = make_buildings(city, context); });
  return city;
}

}  // namespace cardo
