#include "mesh/ground/ground_colours.hpp"

#include "materials/materials.hpp"
#include "mesh/ground/cover_paint.hpp"

namespace cardo {

GroundColours::GroundColours(const City& city)
    : city_(&city), natural_{city.recipe.biomes}, patches_{city.world_random("patches").bits32(0), 55, 2} {}

Colour GroundColours::water(Vec2 at) const {
  const Terrain& terrain = city_->terrain;
  const double depth = terrain.water_level.at(at) - terrain.height.at(at);
  const double beach =
      smoothstep(1, 2, city_->recipe.biomes.sand_height) * smoothstep(30, 5, terrain.waterfront.at(at));
  return glm::mix(water_tint(), rgb(0x5f9a90),
                  static_cast<float>((0.1 + 0.9 * beach) * square(smoothstep(7, 0, depth))));
}

/// Trees keep off a town's banks, where a wood's floor would lie bare.
Habitat GroundColours::cleared_on_quays(Habitat habitat, Vec2 at) const {
  if (habitat.weights[kForest] == 0) return habitat;
  const double cleared = habitat.weights[kForest] * smoothstep(1, 0.9, city_->districts->rank.at(at)) *
                         smoothstep(30, 18, city_->terrain->waterfront.at(at));
  habitat.weights[kForest] -= cleared;
  habitat.weights[kGrass] += cleared;
  return habitat;
}

Colour GroundColours::soil(Vec2 at, double upright, const Habitat& habitat, std::optional<Colour> tended) const {
  Colour colour = tended ? natural_.tended(*tended, habitat) : natural_.of(cleared_on_quays(habitat, at));
  const Colour variety = glm::mix(Colour(0.1F), Colour(0.3F, 0.18F, 0.15F), static_cast<float>(habitat.fertility()));
  const Vec2 in_world = at + city_->terrain->origin();
  colour *= kWhite + variety * patches_.at(in_world.x, in_world.y);
  // Cuttings are steeper than the land that the biomes know.
  const double cut = smoothstep(0.75, 0.55, upright) * habitat.fertility();
  return min(kWhite, cut > 0 ? glm::mix(colour, natural_.rock(habitat.height), static_cast<float>(cut)) : colour);
}

}  // namespace cardo
