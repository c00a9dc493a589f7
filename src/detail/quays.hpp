#pragma once

#include <vector>

#include "detail/city_detail.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// The most metres in one length of railing.
inline constexpr double kLongestRailing = 12;

/// The railings, steps and furniture of the quays in a box.
std::vector<Prop> quay_props(const Box& box, const CityDetail& detail);

}  // namespace cardo
