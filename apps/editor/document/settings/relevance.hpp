#pragma once

#include <string>

#include "model/settings/recipe.hpp"

namespace cardo::app {

/// Whether a setting has any effect beside the others, which are found by its prefix: "streets." has
/// "streets.method", say.
bool is_relevant(std::string_view key, const Recipe& recipe);
/// The same for the keys of a street style, which have no prefix.
bool is_relevant(std::string_view key, const std::string& street_method);

/// The same for a field among those of its record.
bool is_relevant_in_record(std::string_view key, const std::vector<Setting>& fields);

}  // namespace cardo::app
