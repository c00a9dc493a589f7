#include "materials/seasons.hpp"

#include <glm/common.hpp>

namespace cardo {

bool is_seasonal(Surface surface, Season season) {
  if (surface <= Surface::Crop) return season != Season::Summer;
  return season == Season::Winter &&
         (surface == Surface::Rock || surface == Surface::RoofTiles || surface == Surface::RoofFelt);
}

Colour seasonal_tint(Surface surface, Colour summer, double up, Season season) {
  if (!is_seasonal(surface, season)) return summer;
  if (season == Season::Winter) {
    const double lies = surface == Surface::Rock ? smoothstep(0.6, 0.85, up) : smoothstep(0.2, 0.5, up);
    return glm::mix(summer, Colour(0.95F, 0.97F, 1), static_cast<float>(0.96 * lies));
  }
  // Sand and rock, which are not green, stay as they are.
  const auto green = static_cast<float>(smoothstep(0, 0.2, (summer.g - summer.r) / (summer.g + 1e-3)));
  const Colour change = season == Season::Spring ? Colour(1.02F, 1.18F, 0.9F) : Colour(1.3F, 0.92F, 0.85F);
  return min(kWhite, summer * glm::mix(kWhite, change, green));
}

}  // namespace cardo
