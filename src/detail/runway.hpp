#pragma once

#include "geometry/clip.hpp"
#include "model/plan/sites.hpp"

namespace cardo {

/// The runway, its apron and the taxiway between them.
Region runway_paving(const Airfield& airfield);

Region runway_markings(const Airfield& airfield);

}  // namespace cardo
