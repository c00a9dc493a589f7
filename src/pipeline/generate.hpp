#pragma once

#include <optional>

#include "base/context.hpp"
#include "base/image.hpp"
#include "city/city.hpp"

namespace cardo {

/// The contents of the files that a recipe names.
struct Inputs {
  std::optional<GreyImage> heightmap;
};

/// Runs every stage. The recipe's values must be in their ranges. Throws `InputError` and `Cancelled`.
City generate(const Recipe& recipe, const Inputs& inputs, Context& context);

}  // namespace cardo
