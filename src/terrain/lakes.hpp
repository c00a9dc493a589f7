#pragma once

#include "terrain/waters.hpp"

namespace cardo {

/// Fills each hollow that has no outlet with a level lake of up to `largest` square metres.
void add_lakes(const Field& height, Waters& waters, double largest);

}  // namespace cardo
