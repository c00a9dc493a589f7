#pragma once

#include <string>

#include "base/random.hpp"
#include "model/settings/street_settings.hpp"

namespace cardo {

/// Throws `InputError` for unmatched brackets, or a rule that does not rewrite one symbol.
void check_l_system(const TurtleSettings& settings);

/// The axiom after the settings' iterations, or after the last one that fits in `max_symbols`. A rule with a context
/// that fits hides the rules without one. Contexts pass over turns and side branches.
std::string expand_l_system(const TurtleSettings& settings, Random random);

}  // namespace cardo
