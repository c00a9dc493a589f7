#include "pipeline/generate.hpp"

#include "base/error.hpp"
#include "buildings/building_stage.hpp"
#include "districts/district_stage.hpp"
#include "lots/blocks.hpp"
#include "lots/lot_stage.hpp"
#include "pipeline/street_settings.hpp"
#include "streets/street_stage.hpp"
#include "terrain/terrain_stage.hpp"

namespace cardo {

City generate(const Recipe& recipe, const Inputs& inputs, Context& context) {
  if ((recipe.has_town() || !recipe.skyline.height_map.empty()) &&
      std::max(recipe.size.width, recipe.size.height) > kLargestTownMap) {
    throw InputError("a size over 10000 m is only for terrain alone; set streets.method=none, or make the map smaller");
  }
  City city{.recipe = recipe, .library = inputs.library};
  city.recipe.edits.clear();
  for (const std::string& warning : city.library->warnings) context.warn(warning);
  complete_areas(city.recipe.streets);
  context.stage("terrain", [&] { city.terrain = make_terrain(recipe, inputs, context); });
  context.stage("districts", [&] { city.districts = make_districts(city, inputs, context); });
  context.stage("streets", [&] { city.network = make_streets(city, inputs, context); });
  context.stage("lots", [&] {
    city.blocks = make_blocks(city, context);
    city.lots = make_lots(city, context);
  });
  context.stage("buildings", [&] { add_buildings(city, context); });
  return city;
}

}  // namespace cardo
