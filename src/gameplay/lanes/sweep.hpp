#pragma once

#include <vector>

#include "base/setting.hpp"
#include "gameplay/feature.hpp"
#include "geometry/grids/spatial_index.hpp"

// The ground that something covers as it follows a line. Two agents whose sweeps do not touch cannot collide.
namespace cardo {

/// The length and width that no vehicle of a class exceeds, with a little to spare.
inline constexpr Vec2 kCarOutline{5.2, 2.06};
inline constexpr Vec2 kHeavyOutline{9.8, 2.44};
/// A vehicle has its axles on its line, at this share of its length before and behind its middle.
inline constexpr double kAxleShare = 0.3;

struct SweptBox {
  Vec2 middle;
  Vec2 axis;
  Vec2 half;
  Interval heights;
  Interval stations;  ///< Of its two ends.
  int owner = 0;
};
using Sweep = std::vector<SweptBox>;

/// For each of some points that are `step` apart, how far to the right and to the left of it a vehicle reaches.
std::vector<Vec2> reaches_along(const Track& track, double step, Vec2 outline);

/// The first of those points is at the station `first`.
Sweep sweep_of(const Track& track, double first, double step, Vec2 outline);
/// All within `half` of any line, along it and to its sides.
Sweep sweep_round(const Track& track, Vec2 half);

struct Touch {
  int owner = 0;
  Interval own;     ///< The stations of the sweep that was asked about,
  Interval others;  ///< and those of the owner's.
};

class SweepIndex {
 public:
  explicit SweepIndex(const Box& bounds);

  void add(int owner, const Sweep& sweep);
  /// One for each pair of boxes.
  std::vector<Touch> touches_of(const Sweep& sweep) const;

 private:
  Sweep boxes_;
  std::vector<Box> bounds_;  ///< Of each.
  SpatialIndex index_;
};

inline void widen(Interval& range, Interval more) {
  range = {std::min(range.low, more.low), std::max(range.high, more.high)};
}

}  // namespace cardo
