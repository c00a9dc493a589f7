#pragma once

#include "materials/looks.hpp"
#include "tiles/snapshot.hpp"

namespace cardo::app {

/// Without the settings of an export, or a model that is not chosen yet.
Looks looks_in_view(const Snapshot& snapshot);

bool have_same_materials(const Looks& one, const Looks& other);

}  // namespace cardo::app
