#pragma once

#include <string>

#include "city/recipe.hpp"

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

/// After a change of terrain template or file, gives each setting that was at its default the new default.
void follow_defaults(const Recipe& before, Recipe& after);

/// Supplies what a change needs beside it, and one control cannot set: nodes for edges, edges for nodes, and an axiom
/// for the first rule.
void complete_streets(const StreetSettings& before, StreetSettings& after);

/// The number in a value's text.
double number_in(const std::string& json);

/// A built-in preset's settings.
Recipe preset_recipe(std::string_view name);

// These give a changed list of records as JSON. A new record is one that the generator accepts.
std::string with_another_record(const Setting& list);
std::string without_record(const Setting& list, std::size_t index);
/// Notes in a record's `given` that the user set a key.
void mark_given(std::vector<std::string>& given, const std::string& key);

/// Whether a setting has any effect beside the others, which are found by its prefix: "streets." has
/// "streets.method", say.
bool is_relevant(std::string_view key, const Recipe& recipe);
/// The same for the keys of a street style, which have no prefix.
bool is_relevant(std::string_view key, const std::string& street_method);

/// The same for a field among those of its record.
bool is_relevant_in_record(std::string_view key, const std::vector<Setting>& fields);

/// Words for a whole key: "Streets: block size".
std::string title_of(std::string_view key);
/// Words for the last part of a key or for an op: "Block size".
std::string label_of(std::string_view key);

}  // namespace cardo::app
