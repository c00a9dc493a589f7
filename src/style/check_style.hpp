#pragma once

#include "style/style.hpp"

namespace cardo {

using NameIndex = std::map<std::string, int>;

/// Where each is in its list in a style.
struct StyleNames {
  NameIndex attributes;
  NameIndex rules;
};

/// Whether the language itself uses a word.
bool is_reserved(std::string_view word);

/// Resolves a parsed style's names. Throws `InputError` for an unknown name, a value of the wrong type, or a rule or
/// attribute that can only lead back to itself.
void check_style(Style& style, const StyleNames& names);

}  // namespace cardo
