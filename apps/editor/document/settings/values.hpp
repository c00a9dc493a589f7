#pragma once

#include <string>

#include "model/settings/recipe.hpp"

// Reading and changing the values of settings, whatever their kind.
namespace cardo::app {

/// As JSON.
std::string value_text(const Setting& setting);
/// Throws `InputError`, and then leaves the value as it was.
void assign_text(const Setting& setting, const std::string& json);

/// The one with this key, which must be there.
Setting find_setting(const std::vector<Setting>& settings, std::string_view key);

/// The keys of the settings that differ.
std::vector<std::string> differing_keys(Recipe first, Recipe second);

/// The number in a value's text.
double number_in(const std::string& json);

/// A built-in preset's settings.
Recipe preset_recipe(std::string_view name);

// These give a changed list of records as JSON. A new record is one that the generator accepts.
std::string with_another_record(const Setting& list);
std::string without_record(const Setting& list, std::size_t index);
/// Notes in a record's `given` that the user set a key.
void mark_given(std::vector<std::string>& given, const std::string& key);

}  // namespace cardo::app
