#pragma once

#include "generate/terrain/water/waters.hpp"

namespace cardo {

/// Fills each hollow that has no outlet with a level lake of up to `largest` square metres. None comes within `rim`
/// metres of the edge.
void add_lakes(const Field& height, Waters& waters, double largest, double rim, Context& context);

}  // namespace cardo
