#pragma once

#include <string>

#include "model/plan/city.hpp"

namespace cardo {

/// Sixteen hexadecimal digits that cover the terrain, streets, blocks, lots and buildings.
std::string plan_hash(const City& city);

}  // namespace cardo
