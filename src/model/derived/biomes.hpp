#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "base/noise.hpp"
#include "model/plan/city.hpp"

namespace cardo {

enum Biome : std::uint8_t { kSand, kGrass, kForest, kRock, kSnow };

inline constexpr int kBiomeCount = 5;
inline constexpr std::array<std::string_view, kBiomeCount> kBiomeNames{"sand", "grass", "forest", "rock", "snow"};

/// What would cover a place if nobody built or farmed there.
struct Habitat {
  std::array<double, kBiomeCount> weights{};  ///< They sum to 1.
  double height = 0;
  double moisture = 0;  ///< About 0 in a desert and 1 in a marsh.
  double chill = 0;     ///< 0 in the lowlands and 1 at the tree line.

  double fertility() const { return weights[kGrass] + weights[kForest]; }
};

/// Works out habitats from height, slope, aspect and moisture. It refers to the city, and needs only its terrain.
class Biomes {
 public:
  explicit Biomes(const City& city);

  /// The places whose habitats depend on the terrain's heights in a box.
  static Box reach_of(const Box& box, const Terrain& terrain);

  Habitat at(Vec2 place) const { return at(place, terrain_->height.at(place)); }
  /// For ground that has been graded to this height.
  Habitat at(Vec2 place, double height) const;
  /// For land that is not the terrain's own. `hillside` is the gradient over a broader area.
  Habitat at(Vec2 place, double height, Vec2 gradient, Vec2 hillside) const;

 private:
  const Terrain* terrain_;
  const BiomeSettings* settings_;
  Vec2 offset_;
  double rock_slope_;  ///< Rise per metre.
  double snow_slope_;
  Noise dampness_;
  Noise fringe_;
};

}  // namespace cardo
