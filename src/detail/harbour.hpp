#pragma once

#include <vector>

#include "detail/prop.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// Metres each way from a harbour's site that its quay is kept open for boats.
inline constexpr double kHarbourFront = 80;

struct Jetty {
  static constexpr double kHalfWidth = 2.2;
  /// Metres that it starts inland of its root.
  static constexpr double kLanding = 3;
  /// It depends on no ground further than this from the water's edge, inland.
  static constexpr double kInland = kLanding + 1;
};

/// Metres from a harbour's site to the furthest ground that its jetties depend on.
double harbour_reach();

/// The jetties along the shore at a harbour's site, and their boats. They leave most of a river clear.
std::vector<Prop> harbour_props(const Pose& site, const City& city, const Ground& ground);

}  // namespace cardo
