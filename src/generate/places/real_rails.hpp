#pragma once

#include "generate/places/map/place.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Each mapped track, and each platform as a station. The streets keep their heights, and the tracks are fitted to
/// them.
void add_real_rails(Place& place, City& city);

}  // namespace cardo
