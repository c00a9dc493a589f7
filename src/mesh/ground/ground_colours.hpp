#pragma once

#include <optional>

#include "base/noise.hpp"
#include "materials/natural_colours.hpp"
#include "model/derived/biomes.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The tints of water and of unpaved land.
class GroundColours {
 public:
  explicit GroundColours(const City& city);

  /// The sea and lakes pale over their shallows.
  Colour water(Vec2 at) const;
  /// `upright` is the z of the ground's normal. `tended` is the tint of a lawn or a field, and none for wild land.
  Colour soil(Vec2 at, double upright, const Habitat& habitat, std::optional<Colour> tended) const;

 private:
  Habitat cleared_on_quays(Habitat habitat, Vec2 at) const;

  const City* city_;
  NaturalColours natural_;
  Noise patches_;
};

}  // namespace cardo
