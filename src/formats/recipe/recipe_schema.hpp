#pragma once

#include <string>

namespace cardo {

/// A JSON Schema of a recipe in its plain form, for text editors. Cardo itself reads more than it allows.
std::string recipe_schema();

}  // namespace cardo
