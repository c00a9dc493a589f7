#pragma once

#include <vector>

#include "detail/city_detail.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// Metres that the middle of a lot's prop may be outside it: a shop's, on the pavement.
inline constexpr double kPropOverhang = 1;
/// Metres from the middle of a lot's prop to the furthest ground or building that it depends on.
inline constexpr double kPropProbe = 7.4;

/// In square metres.
inline constexpr double kLeastFurnishedPark = 150;

/// Whether the first `kCafeBays` of a building's shops are a café or a bistro, with tables outside.
bool has_cafe(const Building& shop);
inline constexpr int kCafeBays = 4;

/// The furniture that a park, square, garden or shop would have. It depends on the lot and its own building alone.
std::vector<Prop> furniture_planned_on(int lot_index, const CityDetail& detail);

/// Those of them that are in the box and have level, free ground, set on that.
std::vector<Prop> standing(std::vector<Prop> planned, const Box& box, const CityDetail& detail);

}  // namespace cardo
