#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// Puts malls and works at the interchanges, works by the sidings, and flats round the stations. It changes only the
/// town's suburbs, and none of the land that the user or the land-use model has given to a district.
void zone_for_transport(City& city);

}  // namespace cardo
