#pragma once

#include "streets/cell.hpp"

namespace cardo {

/// Grows streets block by block from the cell's boundary, along its direction field.
/// After Parish and Müller, "Procedural modeling of cities" (2001).
void grow_streets(const Cell& cell, const City& city, Random random, GraphBuilder& builder);

}  // namespace cardo
