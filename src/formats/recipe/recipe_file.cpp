#include "formats/recipe/recipe_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/limits.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/recipe/presets.hpp"
#include "formats/recipe/setting_json.hpp"
#include "generate/settings/settings.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

constexpr int kRecipeFormat = 1;

Entries entries_of_document(std::string_view text) {
  check_json_density(text);
  if (to_utf8(text).find_first_not_of(" \t\r\n") == std::string::npos) throw InputError("the file is empty");
  const Json document = parse_json(text);
  if (!document.is_object()) throw InputError("a recipe is a JSON object, such as {\"seed\": 7}");
  return entries_of("", document);
}

Entries entries_of_assignment(const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw InputError(fmt::format("\"{}\" is not KEY=VALUE, such as terrain.relief=40", assignment));
  }
  return entries_of(assignment.substr(0, equals), json_or_text(assignment.substr(equals + 1)));
}

/// The text of the last entry with this key.
std::optional<std::string> find_text(const Entries& entries, std::string_view key) {
  std::optional<std::string> found;
  for (const auto& [name, value] : entries) {
    if (name == key) found = value.is_string() ? value.get<std::string>() : json_text(value);
  }
  return found;
}

void apply(const Entries& entries, const fs::path& folder, Recipe& recipe) {
  if (const auto format = find_text(entries, "format");
      format && Json::parse(*format, nullptr, false) != kRecipeFormat) {
    throw InputError(fmt::format("format is {}, but this version of Cardo reads format {}", *format, kRecipeFormat));
  }
  assign_all(settings_of(recipe), entries, folder,
             {"format", "preset", "description", "hash", "$schema", "edits", "edit_targets"});
  for (const auto& [key, value] : entries) {
    if (key == "edits") recipe.edits = edits_from(value, folder);
  }
  for (const auto& [key, value] : entries) {
    if (key == "edit_targets") read_targets(value, recipe.edits);
  }
}

/// The defaults, then the preset, then a terrain template: `chosen`'s, or else the preset's own. If `chosen` has an
/// elevation file, the template gives only its cover, and the land keeps its shape.
Recipe base_recipe(std::string_view preset_name, const TerrainSettings* chosen = nullptr) {
  const Preset& preset = find_preset(preset_name);
  Recipe recipe;
  recipe.preset = preset.name;
  apply(entries_of_document(preset.json), {}, recipe);
  const std::string& name = (chosen != nullptr ? *chosen : recipe.terrain).template_name;
  Entries entries = entries_of_document(std::ranges::find(terrain_templates(), name, &Preset::name)->json);
  if (chosen != nullptr && !chosen->file.empty()) {
    std::erase_if(entries, [](const auto& entry) { return entry.first.starts_with("terrain."); });
  }
  apply(entries, {}, recipe);
  return recipe;
}

/// Runs `work`, and names the file in any complaint.
template <typename Work>
void within(const fs::path& file, Work work) {
  try {
    work();
  } catch (const InputError& error) {
    if (file.empty()) throw;
    throw InputError(fmt::format("{}: {}", utf8_of(file), error.what()));
  }
}

/// Each edit takes one line.
std::string text_with_edits(const Json& document, const std::vector<Edit>& edits, const PathBase& folder) {
  std::string text = json_text(document, 2) + "\n";
  if (edits.empty()) return text;
  std::string list;
  for (const Edit& edit : edits) list += (list.empty() ? "\n    " : ",\n    ") + edit_text(edit, folder);
  std::string targets = targets_text(edits);
  if (!targets.empty()) targets.insert(0, ",\n  \"edit_targets\": ");
  return text.insert(text.rfind("\n}"), ",\n  \"edits\": [" + list + "\n  ]" + targets);
}

}  // namespace

LoadedRecipe load_recipe(const RecipeSources& sources) {
  Entries stored;
  const fs::path file = sources.file.value_or("");
  if (sources.file || sources.text) {
    const std::string read = sources.text ? "" : read_file(file, "the recipe");
    within(file, [&] { stored = entries_of_document(sources.text ? *sources.text : read); });
  }
  Entries assigned;
  for (const std::string& assignment : sources.assignments) {
    for (auto& entry : entries_of_assignment(assignment)) assigned.push_back(std::move(entry));
  }

  const auto build = [&](const Entries& flags) {
    const std::string preset =
        find_text(flags, "preset").value_or(find_text(stored, "preset").value_or(Recipe().preset));
    const auto over = [&](Recipe recipe) {
      within(file, [&] { apply(stored, sources.file || sources.whole ? file.parent_path() : sources.folder, recipe); });
      apply(flags, sources.folder, recipe);
      // A real place keeps its own extent, unless a size crops it.
      if (!recipe.osm.file.empty() && !find_text(stored, "size") && !find_text(flags, "size")) recipe.size = kUncropped;
      return recipe;
    };
    // The first reading finds the template, which lies under the user's values wherever it is named.
    const Recipe first = over(base_recipe(preset));
    return over(base_recipe(preset, &first.terrain));
  };
  LoadedRecipe loaded{build(assigned), find_text(stored, "hash"),
                      find_text(stored, "size") || find_text(assigned, "size")};
  if (loaded.expected_hash && recipe_text(loaded.recipe, "", {}) != recipe_text(build({}), "", {}))
    loaded.expected_hash.reset();
  return loaded;
}

void assign_settings(Recipe& recipe, const std::vector<std::string>& assignments, const fs::path& folder) {
  for (const std::string& assignment : assignments)
    assign_all(settings_of(recipe), entries_of_assignment(assignment), folder);
}

Recipe defaults_of(const Recipe& recipe) { return base_recipe(recipe.preset, &recipe.terrain); }

std::string recipe_text(Recipe recipe, const std::string& hash, const PathBase& folder) {
  Recipe preset = defaults_of(recipe);
  const std::vector<Setting> usual = settings_of(preset);
  const std::vector<Setting> settings = settings_of(recipe);
  Json document{{"format", kRecipeFormat}, {"preset", recipe.preset}};
  for (std::size_t i = 0; i < settings.size(); ++i) {
    const Json value = value_of(settings[i], folder);
    const bool always = settings[i].key.find('.') == std::string::npos;
    if (always || value != value_of(usual[i], folder)) put_nested(document, settings[i].key, value);
  }
  if (!hash.empty()) document["hash"] = hash;
  return text_with_edits(document, recipe.edits, folder);
}

std::string whole_recipe_text(Recipe recipe) {
  Json document{{"format", kRecipeFormat}, {"preset", recipe.preset}};
  for (const Setting& setting : settings_of(recipe)) put_nested(document, setting.key, value_of(setting, std::nullopt));
  return text_with_edits(document, recipe.edits, std::nullopt);
}

}  // namespace cardo
