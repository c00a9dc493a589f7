#include "io/recipe_file.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/files.hpp"
#include "io/presets.hpp"
#include "io/setting_json.hpp"
#include "pipeline/settings.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

constexpr int kFormat = 1;

/// Dotted keys with their values.
using Entries = std::vector<std::pair<std::string, Json>>;

/// Turns groups such as {"terrain": {"relief": 40}} into dotted keys, keeping their order.
Entries entries_of(const std::string& key, const Json& value) {
  Entries entries{{lower_case(trimmed(key)), value}};
  for (std::size_t i = 0; i < entries.size();) {
    if (!entries[i].second.is_object() || (entries[i].second.empty() && !entries[i].first.empty())) {
      ++i;
      continue;
    }
    const auto [prefix, group] = entries[i];
    auto at = entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(i));
    for (const auto& item : group.items()) {
      at =
          entries.emplace(at, prefix + (prefix.empty() ? "" : ".") + lower_case(trimmed(item.key())), item.value()) + 1;
    }
  }
  return entries;
}

Entries entries_of_document(std::string_view text) {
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
  const std::string text = assignment.substr(equals + 1);
  const Json value = Json::parse(text, nullptr, false);
  return entries_of(assignment.substr(0, equals), value.is_discarded() ? Json(text) : value);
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
  if (const auto format = find_text(entries, "format"); format && Json::parse(*format, nullptr, false) != kFormat) {
    throw InputError(fmt::format("format is {}, but this version of Cardo reads format {}", *format, kFormat));
  }
  const std::vector<Setting> settings = settings_of(recipe);
  std::vector<std::string_view> keys{"format", "preset", "description", "hash", "$schema"};
  const std::vector<std::string_view> about_the_file = keys;
  for (const Setting& setting : settings) keys.push_back(setting.key);
  for (const auto& [key, value] : entries) {
    const auto setting = std::ranges::find(settings, key, &Setting::key);
    const std::string prefix = key + ".";
    const auto member = std::ranges::find_if(keys, [&](std::string_view known) { return known.starts_with(prefix); });
    if (setting != settings.end()) {
      assign(*setting, value, folder);
    } else if (member != keys.end()) {
      if (!value.is_object()) throw InputError(fmt::format("{} is a group of settings, such as {}", key, *member));
    } else if (std::ranges::find(about_the_file, key) == about_the_file.end()) {
      throw InputError(fmt::format(R"(unknown key "{}"; did you mean "{}"?)", key, nearest_word(key, keys)));
    }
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
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}

}  // namespace

LoadedRecipe load_recipe(const RecipeSources& sources) {
  Entries stored;
  if (sources.file) {
    const std::string text = read_file(*sources.file, "the recipe");
    within(*sources.file, [&] { stored = entries_of_document(text); });
  }
  Entries assigned;
  for (const std::string& assignment : sources.assignments) {
    for (auto& entry : entries_of_assignment(assignment)) assigned.push_back(std::move(entry));
  }

  const auto build = [&](const Entries& flags) {
    const std::string preset =
        find_text(flags, "preset").value_or(find_text(stored, "preset").value_or(Recipe().preset));
    const auto over = [&](Recipe recipe) {
      if (sources.file) within(*sources.file, [&] { apply(stored, sources.file->parent_path(), recipe); });
      apply(flags, {}, recipe);
      return recipe;
    };
    // The first reading finds the template, which lies under the user's values wherever it is named.
    const Recipe first = over(base_recipe(preset));
    return over(base_recipe(preset, &first.terrain));
  };
  LoadedRecipe loaded{build(assigned), find_text(stored, "hash")};
  if (loaded.expected_hash && recipe_text(loaded.recipe, "", {}) != recipe_text(build({}), "", {}))
    loaded.expected_hash.reset();
  return loaded;
}

std::string recipe_text(Recipe recipe, const std::string& hash, const fs::path& folder) {
  Recipe preset = base_recipe(recipe.preset, &recipe.terrain);
  const std::vector<Setting> usual = settings_of(preset);
  const std::vector<Setting> settings = settings_of(recipe);
  Json document{{"format", kFormat}, {"preset", recipe.preset}};
  for (std::size_t i = 0; i < settings.size(); ++i) {
    const std::string key(settings[i].key);
    const Json value = value_of(settings[i], folder);
    if (const std::size_t dot = key.find('.'); dot == std::string::npos) {
      document[key] = value;
    } else if (value != value_of(usual[i], folder)) {
      document[key.substr(0, dot)][key.substr(dot + 1)] = value;
    }
  }
  document["hash"] = hash;
  return json_text(document, 2) + "\n";
}

}  // namespace cardo
