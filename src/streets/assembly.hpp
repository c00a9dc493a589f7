#pragma once

#include <vector>

#include "streets/cell.hpp"

namespace cardo {

/// Joins pieces into streets that run from junction to junction, and gives each its width. They have no heights yet.
Network assemble(const std::vector<Piece>& pieces, const City& city);

}  // namespace cardo
