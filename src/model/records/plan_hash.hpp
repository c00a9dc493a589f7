#pragma once

#include <string>

#include "model/plan/city.hpp"

namespace cardo {

/// Sixteen hexadecimal digits that cover all that `write_plan` saves, but for notes on how the plan was made. They are
/// the same on every platform, after saving and opening, and wherever the recipe's files are kept.
std::string plan_hash(const City& city);

}  // namespace cardo
