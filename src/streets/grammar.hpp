#pragma once

#include "city/street_settings.hpp"

namespace cardo {

/// Throws `InputError` for a rule that is not about quads and triangles, or that no straight cuts can follow.
void check_grammar(const GrammarSettings& settings);

}  // namespace cardo
