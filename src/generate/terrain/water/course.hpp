#pragma once

#include "base/noise.hpp"
#include "base/random.hpp"
#include "generate/terrain/water/waters.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// A river or coast, as a wandering offset from a straight line through the origin. A coast has the land on its left.
struct Course {
  /// Metres between samples.
  static constexpr double kStep = 8;

  Vec2 heading{1, 0};
  double start = 0;  ///< How far along the line the first sample is.
  bool is_coast = false;
  std::vector<Vec2> samples;  ///< The offset to the left, and a river's half width.

  /// About the metres to the water's edge; negative on water.
  double distance_to(Vec2 place) const;
};

/// The bends of a course that suit a map of this size, as functions of the metres along it.
class Meander {
 public:
  Meander(double size, bool is_coast, Random random);

  double offset_at(double along) const;
  /// The share by which a river is wider than usual.
  double widening_at(double along) const;

 private:
  double scale_;
  double phase_;
  double wavelength_;
  double swing_;
  Noise wander_;
  Noise widening_;
};

/// Lays a river or coast across the map. The dryness is about the metres to its edge everywhere, and the level of a
/// river falls to 0 where it leaves.
void lay_course(Waters& waters, const TerrainSettings& settings, Random random, Context& context);

}  // namespace cardo
