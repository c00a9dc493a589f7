#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <string_view>

#include "base/random.hpp"
#include "geometry/point.hpp"
#include "model/settings/scene_settings.hpp"

namespace cardo {

enum class Species : std::uint8_t { Oak, Birch, Poplar, Spruce, Pine, Bush, Boulder };

constexpr std::string_view name_of(Species species) { return kSpeciesNames.at(static_cast<int>(species)); }

/// A tree, or a bush or boulder that is scattered as trees are.
struct Plant {
  Species species = Species::Oak;
  glm::dvec3 foot{0};
  double radius = 3;  ///< It fills about this much ground.
  double trunk = 2;   ///< Metres of clear trunk.
  int sprays = 6;     ///< Cards of leaves around the crown's solid core; more for a tree that is seen from close by.
  Random random{0};
  bool in_town = false;  ///< A player may come near it.
  bool watered = false;  ///< It stays green in a dry land.
  bool paved = false;    ///< It stands in a pit in a pavement.
  Vec2 heading{0};       ///< Zero if it is left to chance.
};

/// The radius of a tree's trunk.
inline double girth_of(const Plant& tree) { return 0.06 + 0.045 * tree.radius; }
/// The way that a model which stands in for it is turned.
inline Vec2 heading_of(const Plant& plant) {
  return plant.heading != Vec2(0) ? plant.heading : direction_at(plant.random.range("heading", 0, 2 * kPi));
}

}  // namespace cardo
