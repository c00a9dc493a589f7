#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/settings/recipe.hpp"

namespace cardo {

/// Where a recipe comes from. Later members win over earlier ones, and all of them over the preset.
struct RecipeSources {
  std::optional<std::filesystem::path> file;
  std::vector<std::string> assignments;  ///< Each is KEY=VALUE; the value is JSON, or else plain text.
  std::optional<std::string> text;  ///< The contents of the file, or a recipe with no file, if they have been read.
  std::filesystem::path folder;     ///< Where relative paths start, other than those in `file`.
  bool whole = false;               ///< `text` is from `whole_recipe_text`, whose paths stay as they are.
};

/// The size of a real place whose recipe gives none.
inline constexpr Extent kUncropped{30'000, 30'000};

struct LoadedRecipe {
  Recipe recipe;
  /// The plan hash that the file records, unless an assignment has changed a setting.
  std::optional<std::string> expected_hash;
  bool gives_size = false;  ///< The file or an assignment does, and not only the preset.
};

/// Throws `InputError`.
LoadedRecipe load_recipe(const RecipeSources& sources);

/// Changes settings in place; a preset or template is not applied again. Throws `InputError`.
void assign_settings(Recipe& recipe, const std::vector<std::string>& assignments, const std::filesystem::path& folder);

/// The values that a recipe's preset and terrain template give.
Recipe defaults_of(const Recipe& recipe);

/// The JSON of a recipe that will be stored in `folder`: its seed, its preset and what differs from that preset.
/// With no folder, paths stay as they are.
std::string recipe_text(Recipe recipe, const std::string& hash, const std::optional<std::filesystem::path>& folder);

/// The same with every setting, so that no later change to a preset or default can alter it. Paths stay as they are.
std::string whole_recipe_text(Recipe recipe);

}  // namespace cardo
