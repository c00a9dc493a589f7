#pragma once

#include "city/city.hpp"
#include "geometry/long_ring.hpp"

namespace cardo {

/// The long outlines along the water, which only a painted district changes.
struct Waterside {
  explicit Waterside(const City& city);

  std::vector<LongRing> shores;
  std::vector<LongRing> promenades;
};

}  // namespace cardo
