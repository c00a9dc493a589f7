#pragma once

#include "city/sites.hpp"
#include "geometry/clip.hpp"

namespace cardo {

/// The runway, its apron and the taxiway between them.
Region runway_paving(const Airfield& airfield);

Region runway_markings(const Airfield& airfield);

}  // namespace cardo
