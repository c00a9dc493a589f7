#pragma once

#include "style/style.hpp"
#include "style/tokens.hpp"

namespace cardo {

/// Names are left unresolved. Throws `InputError`.
Expression parse_expression(Tokens& tokens);

/// One name, number or function call.
Expression parse_term(Tokens& tokens);

}  // namespace cardo
