#include "materials/natural_colours.hpp"

#include <glm/common.hpp>

namespace cardo {
namespace {

Colour blend(Colour from, Colour to, double share) { return glm::mix(from, to, static_cast<float>(share)); }

Colour grass(const Habitat& habitat) {
  static const std::array kTints{rgb(0xb9a870), rgb(0x748c4a), rgb(0x8b8760)};
  return blend(blend(kTints[0], kTints[1], smoothstep(0.2, 0.44, habitat.moisture)), kTints[2], 0.85 * habitat.chill);
}

}  // namespace

NaturalColours::NaturalColours(const BiomeSettings& settings)
    : sand_(rgb(0xdfd0a6)), dark_rock_(rgb(0x727170)), light_rock_(rgb(0x8a8884)) {
  if (settings.rock == "red") {
    sand_ = rgb(0xd6b085);
    dark_rock_ = rgb(0x9f6142);
    light_rock_ = rgb(0xc9976c);
  } else if (settings.rock == "pale") {
    dark_rock_ = rgb(0x968f7f);
    light_rock_ = rgb(0xb9b2a1);
  }
}

Colour NaturalColours::rock(double height) const {
  return blend(dark_rock_, light_rock_, saturate(0.5 + 1.3 * Noise{1, 38, 2}.at(height, 11)));
}

Colour NaturalColours::bare(const Habitat& habitat) const {
  const auto weight = [&](Biome biome) { return static_cast<float>(habitat.weights[biome]); };
  const Colour stone = weight(kRock) > 0 ? rock(habitat.height) * weight(kRock) : Colour(0);
  return sand_ * weight(kSand) + stone + Colour(0.96F, 0.97F, 1) * weight(kSnow);
}

Colour NaturalColours::of(const Habitat& habitat) const {
  static const Colour litter = rgb(0x53613a);
  return bare(habitat) + grass(habitat) * static_cast<float>(habitat.weights[kGrass]) +
         litter * static_cast<float>(habitat.weights[kForest]);
}

Colour NaturalColours::tended(Colour tint, const Habitat& habitat) const {
  const double harshness = std::max(0.55 * smoothstep(0.45, 0.15, habitat.moisture), 0.7 * habitat.chill);
  return bare(habitat) + blend(tint, grass(habitat), harshness) * static_cast<float>(habitat.fertility());
}

}  // namespace cardo
