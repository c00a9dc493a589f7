#pragma once

#include "base/context.hpp"
#include "city/city.hpp"
#include "city/inputs.hpp"

namespace cardo {

/// Runs every stage, and leaves out the edits, which `build_city` applies.
/// The recipe's values must be in their ranges. Throws `InputError` and `Cancelled`.
City generate(const Recipe& recipe, const Inputs& inputs, Context& context);

}  // namespace cardo
