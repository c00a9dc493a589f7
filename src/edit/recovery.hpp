#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Gives a city that was saved with no log the one that its edits leave, as far as that is true of it. Its plan stays
/// as it is, so what had been lost by then is reported as lost.
void recover_edit_log(City& city, const Inputs& inputs, Context& context);

}  // namespace cardo
