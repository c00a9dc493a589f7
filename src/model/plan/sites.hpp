#pragma once

#include <optional>

#include "geometry/convex.hpp"

namespace cardo {

/// A level strip with a runway down its middle.
struct Airfield {
  static constexpr double kHalfLength = 270;
  static constexpr double kHalfWidth = 38;

  Pose middle;
  double height = 0;
  double grade = 0;  ///< The rise per metre along its heading.

  Convex outline() const { return rectangle(middle, -kHalfLength, kHalfLength, -kHalfWidth, kHalfWidth); }
  /// Where its road ends, behind the apron.
  Vec2 gate() const { return middle.offset(-60, kHalfWidth + 36); }
  /// Metres to the strip; 0 on it.
  double distance_to(Vec2 place) const {
    const Vec2 local(dot(place - middle.at, middle.heading), cross(middle.heading, place - middle.at));
    return length(max(abs(local) - Vec2(kHalfLength, kHalfWidth), Vec2(0)));
  }
};

/// The places that the land offers. Each but the centre may be missing.
struct Sites {
  Vec2 centre{0};
  std::optional<Pose> harbour;  ///< On the shore, heading out over the water.
  std::optional<Vec2> industry;
  std::optional<Airfield> airfield;
};

}  // namespace cardo
