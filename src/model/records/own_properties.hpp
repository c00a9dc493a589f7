#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace cardo {

// A designer's own properties are kept as the text of a JSON object, or as no text if there are none.

struct OwnProperty {
  std::string name;
  std::variant<bool, double, std::string> value;
};

/// The same object on one line. Throws an `InputError` that starts with `label` unless each value is text, a number,
/// true or false, and no name is one that a marker has already.
std::string checked_properties(const std::string& json, std::string_view label);

/// In the order in which they were written. The text must have been checked.
std::vector<OwnProperty> own_properties_in(const std::string& json);

}  // namespace cardo
