#pragma once

#include <vector>

#include "edit/store/differences.hpp"
#include "tiles/stale_area.hpp"

namespace cardo {

/// No mesh outside these depends on what differs. They may overlap. Each distance in the search is read from the code
/// that places or meshes the thing, where it is declared.
std::vector<StaleArea> stale_areas(const Differences& differences);

}  // namespace cardo
