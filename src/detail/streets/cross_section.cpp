#include "detail/streets/cross_section.hpp"

#include <algorithm>

#include "detail/streets/kerbside.hpp"

namespace cardo {

CrossSection::CrossSection(int street, const Junctions& junctions) {
  constexpr double kParkedCar = 2;
  const Section& section = junctions.city().network.streets[street].section;
  count_ = section.median > 0 ? std::max(section.lanes, 2) : section.lanes;
  // With an odd number the middle one is nobody's, unless the map says whose it is.
  forward_ = section.lanes_forward > 0 ? section.lanes_forward : std::max(1, count_ / 2);
  backward_ = section.lanes_forward > 0 ? section.lanes_backward : forward_;
  median_ = section.median;
  left_ = section.carriageway / 2 - section.parking;
  const bool is_narrowed = section.parking < kParkedCar && !Kerbside({street, false}, junctions).parked_cars().empty();
  right_ = is_narrowed ? kParkedCar - section.carriageway / 2 : -left_;
  width_ = (left_ - right_ - median_) / count_;
}

}  // namespace cardo
