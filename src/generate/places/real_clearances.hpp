#pragma once

#include <vector>

#include "model/plan/city.hpp"

namespace cardo {

/// Makes room wherever one imported street passes under another: it deepens the tunnel, or else lifts the bridge. What
/// the ramps take of the streets that lead there becomes part of that structure, so the ground stays as it is.
/// `layers` orders the streets upwards. Returns the places where there is no room for ramps.
Polyline clear_real_crossings(City& city, const std::vector<int>& layers);

}  // namespace cardo
