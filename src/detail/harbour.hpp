#pragma once

#include <vector>

#include "base/random.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

struct Boat {
  Pose at;  ///< Its middle.
  double length = 0;
  Random random{0};  ///< For its looks.
};

struct Pile {
  Pose at;
  double foot = 0;
};

/// What is along one side of a jetty.
struct Moorings {
  std::vector<Pile> piles;
  std::vector<Boat> boats;
};

struct Jetty {
  static constexpr double kHalfWidth = 2.2;
  /// Metres that it starts inland of its root.
  static constexpr double kLanding = 3;
  /// It depends on no ground further than this from the water's edge, inland.
  static constexpr double kInland = kLanding + 1;

  Pose root;  ///< On the shore, heading out.
  double length = 0;
  double water = 0;  ///< The height of the water's surface.
  double deck = 0;
  std::vector<Moorings> sides;  ///< Right and left.
};

/// Metres from a harbour's site to the furthest ground that its jetties depend on.
double harbour_reach();

/// Those along the shore at a harbour's site. They leave most of a river clear.
std::vector<Jetty> jetties_at(const Pose& site, const City& city, const Ground& ground);

}  // namespace cardo
