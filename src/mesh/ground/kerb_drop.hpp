#pragma once

#include <algorithm>
#include <vector>

#include "detail/streets/road_surface.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

struct KerbDrop {
  double depth = 0;         ///< Metres below the pavement.
  bool is_tactile = false;  ///< On the ramp of a striped crossing.
};

/// What dropped kerbs do to a point of a pavement. They are sorted by x.
inline KerbDrop drop_at(Vec2 at, const std::vector<DroppedKerb>& kerbs) {
  // A lip is left, to keep the water in the gutter.
  constexpr double kDeepest = Ground::kKerb - 0.015;
  KerbDrop drop;
  auto kerb = std::ranges::lower_bound(kerbs, at.x - DroppedKerb::kReach, {},
                                       [](const DroppedKerb& own) { return own.at.at.x; });
  for (; kerb != kerbs.end() && kerb->at.at.x < at.x + DroppedKerb::kReach; ++kerb) {
    const double share = kerb->share_at(at);
    if (share < 0.02) continue;
    drop.depth = std::max(drop.depth, kDeepest * share);
    if (kerb->use == DroppedKerb::For::Stripes && share > 0.4) drop.is_tactile = true;
  }
  return drop;
}

}  // namespace cardo
