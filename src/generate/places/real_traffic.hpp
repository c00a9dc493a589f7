#pragma once

#include "generate/places/map/place.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Puts the map's signals, signs, crossings and turn restrictions on the finished streets, and notes which side its
/// traffic keeps to.
void add_real_traffic(const Place& place, City& city);

}  // namespace cardo
