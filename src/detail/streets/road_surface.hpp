#pragma once

#include <vector>

#include "detail/city_detail.hpp"
#include "geometry/convex.hpp"

// What a walker sees of a road, beyond its paving and lane lines.
namespace cardo {

/// A ramp in the pavement, down to the road.
struct DroppedKerb {
  /// The metres of kerb on each side over which it rises again.
  static constexpr double kFlare = 0.6;
  /// Metres from the lot or crossing that it serves to its furthest corner.
  static constexpr double kReach = 8;

  enum class For : std::uint8_t { Stripes, Corner, Drive };

  Pose at;  ///< The middle of its lip, with the pavement on the left.
  double half_width = 0;
  double depth = 0;
  For use = For::Stripes;

  /// From 1 at its lip to 0 at its top, and beyond.
  double share_at(Vec2 place) const;
  /// The lines at which its planes meet.
  std::vector<std::pair<Vec2, Vec2>> creases() const;
  Box bounds() const { return Box::around(at.at, half_width + kFlare + depth); }
};

/// Those that may reach into a box, from west to east.
std::vector<DroppedKerb> dropped_kerbs(const Box& box, const CityDetail& detail);

/// The marks between a street's parking bays.
std::vector<Convex> bay_marks(int street, const Junctions& junctions);
/// Where it has been dug up and mended. They are more with `scene.wear`.
std::vector<Convex> patches_on(int street, const Junctions& junctions, double wear);
/// The middle of each of its lanes, between its junctions.
std::vector<Polyline> lane_lines(int street, const Junctions& junctions);

}  // namespace cardo
