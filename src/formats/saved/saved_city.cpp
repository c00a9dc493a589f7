#include "formats/saved/saved_city.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "formats/input_files.hpp"
#include "formats/json_text.hpp"
#include "formats/limits.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/zip.hpp"
#include "generate/settings/street_settings.hpp"
#include "model/records/records.hpp"

namespace cardo {
namespace {

constexpr int kArchiveFormat = 1;
constexpr const char* kHeaderFile = "cardo.json";
constexpr const char* kRecipeFile = "recipe.json";

void check_densities(const Files& files) {
  for (const auto& [name, bytes] : files) {
    try {
      if (name.ends_with(".json") || name.ends_with(".jsonl")) check_json_density(bytes);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", name, error.what()));
    }
  }
}

void check_header(const Files& files) {
  if (!files.contains(kHeaderFile)) throw InputError("this zip archive is not a saved city: it has no cardo.json");
  const Json header = parse_json(files.at(kHeaderFile));
  const Json format = header.is_object() ? header.value("format", Json()) : Json();
  if (format.is_number_integer() && format > kArchiveFormat) {
    throw InputError(fmt::format(
        "it was saved by a newer Cardo, in format {}, and this one reads format {}; update Cardo to open it",
        json_text(format), kArchiveFormat));
  }
  if (format != kArchiveFormat) throw InputError("the saved city is damaged: its cardo.json gives no format");
}

SavedCity read_city(const Files& files) {
  if (!files.contains(kRecipeFile)) throw InputError("recipe.json is missing from it");
  SavedCity saved{{.recipe = load_recipe({.text = files.at(kRecipeFile)}).recipe}, read_inputs(files)};
  City& city = saved.city;
  for (const NamedFile& file : files_of(city.recipe)) {
    if (!holds(saved.inputs, file))
      throw InputError(fmt::format("{} {} is missing from it", file.key, utf8_of(file.path)));
  }
  complete_areas(city.recipe.streets);
  for (const auto& [name, bytes] : files) {
    if (name.starts_with("editor/")) saved.inputs.editor_files[name] = bytes;
  }
  city.library = saved.inputs.library;
  read_plan(files, saved.inputs, city);
  for (const SkippedEdit& skipped : city.skipped) {
    if (skipped.index < 0 || skipped.index >= count_of(city.recipe.edits))
      throw InputError("it skips an edit that it does not have");
  }
  saved.lacks_edit_log = !city.recipe.edits.empty() && !files.contains(kEditLogFile);
  return saved;
}

}  // namespace

std::string save_city(const City& city, const Inputs& inputs) {
  Files files{{kHeaderFile, json_text(Json{{"format", kArchiveFormat}, {"generator", "Cardo " CARDO_VERSION}}) + '\n'},
              {kRecipeFile, whole_recipe_text(city.recipe)}};
  write_inputs(inputs, files);
  write_plan(city, files);
  for (const auto& [name, bytes] : inputs.editor_files) files[name] = bytes;
  return zip_all(files);
}

SavedCity open_city(std::string_view bytes) {
  if (!is_zip(bytes))
    throw InputError(bytes.empty() ? "the file is empty" : "it is not a saved city, or its start is damaged");
  return open_city(unzip_all(bytes));
}

SavedCity open_city(const Files& files) {
  check_densities(files);
  check_header(files);
  try {
    return read_city(files);
  } catch (const InputError& error) {
    throw InputError(fmt::format("the saved city is damaged: {}", error.what()));
  }
}

}  // namespace cardo
