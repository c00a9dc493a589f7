#include "terrain/terrain_stage.hpp"

#include <array>

#include "base/method.hpp"
#include "terrain/heightmap.hpp"
#include "terrain/perlin.hpp"
#include "terrain/valley.hpp"
#include "terrain/water.hpp"

namespace cardo {
namespace {

/// Fills a field with hills from about 0 to 1.
using Hills = void(Field& field, const TerrainSettings& settings, Random random, Context& context);

constexpr std::array kMethods{Method<Hills>{"perlin", perlin_hills}};

}  // namespace

std::vector<std::string_view> terrain_methods() { return method_names(kMethods); }

Terrain make_terrain(const Recipe& recipe, const std::optional<GreyImage>& heightmap, Context& context) {
  const TerrainSettings& settings = recipe.terrain;
  const Vec2 half = metres(snap(Vec2(recipe.size.width, recipe.size.height) / 2.0));
  const Random random = Random(recipe.seed).with("terrain");
  Terrain terrain;
  terrain.height = Field({-half, half}, std::clamp(std::max(half.x, half.y) / 200, 2.5, 5.0));
  if (heightmap) {
    apply_heightmap(terrain.height, *heightmap, settings.height_range, context);
  } else {
    find_method(kMethods, settings.method)(terrain.height, settings, random.with("hills"), context);
    carve_valley(terrain.height, settings, random.with("valley"), context);
  }
  flood(terrain, settings.water == "none" ? std::nullopt : std::optional(settings.sea_level));
  return terrain;
}

}  // namespace cardo
