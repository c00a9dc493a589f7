#pragma once

#include <vector>

#include "geometry/polyline.hpp"
#include "model/plan/network.hpp"

namespace cardo {

/// For each of a street's retaining walls, the line `beyond` metres outside its pavement, with the street on its left.
std::vector<Polyline> wall_lines(const Street& street, double beyond);

}  // namespace cardo
