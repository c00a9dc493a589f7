#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// If a city should have buildings and has none, warns of the settings to change. It finds them by generating the
/// city again with some settings as its preset has them, so the change that it names is known to give a town.
void warn_if_empty(const City& city, const Inputs& inputs, Context& context);

}  // namespace cardo
