#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// For a town whose stages have left no building: lays one lane on the best land there is, and builds along it. If no
/// land is level enough, it terraces some, unless that is from the user's file. It changes no setting, and warns of
/// what it has done. If that gives no building either, the city stays as it was.
void found_hamlet(City& city, Context& context);

}  // namespace cardo
