#pragma once

#include "geometry/long_ring.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Metres from the water's edge to the middle of a promenade.
inline constexpr double kPromenadeSetback = 4;
/// The most metres between its points. They are spaced evenly between its ends, so all of them shift when one end does.
inline constexpr double kPromenadeSpacing = 7;

/// A bank in town that is so many metres above its water is a quay.
inline constexpr double kLowestQuay = 1.1;
/// The rank of the last land that has promenades.
inline constexpr double kPromenadeRank = 0.85;

/// The long outlines along the water, which only an edit of the water or the districts changes.
struct Waterside {
  Waterside() = default;
  explicit Waterside(const City& city);

  std::vector<LongRing> shores;
  std::vector<LongRing> promenades;
  std::vector<LongRing> quays;  ///< From the water to the back of each promenade. A beach in one is not paved.
};

}  // namespace cardo
