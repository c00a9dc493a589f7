#pragma once

#include "geometry/long_ring.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Metres from the water's edge to the middle of a promenade.
inline constexpr double kPromenadeSetback = 4;
/// The most metres between its points. They are spaced evenly between its ends, so all of them shift when one end does.
inline constexpr double kPromenadeSpacing = 7;

/// The long outlines along the water, which only a painted district changes.
struct Waterside {
  explicit Waterside(const City& city);

  std::vector<LongRing> shores;
  std::vector<LongRing> promenades;
};

}  // namespace cardo
