#include "formats/saved/city_source.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "base/text.hpp"
#include "edit/editor.hpp"
#include "formats/files.hpp"
#include "formats/input_files.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/zip.hpp"
#include "model/records/plan_hash.hpp"
#include "model/records/released_hash.hpp"

namespace cardo {
namespace {

/// The text of all that shapes a city before its edits.
std::string settings_as_text(Recipe recipe) {
  recipe.exports = {};
  recipe.render = {};
  recipe.edits.clear();
  return whole_recipe_text(std::move(recipe));
}

bool starts_with(const std::vector<Edit>& edits, const std::vector<Edit>& first) {
  const auto text = [](Edit edit) {
    if (auto* lock = std::get_if<Lock>(&edit)) *lock = {.at = lock->at};
    if (auto* unlock = std::get_if<Unlock>(&edit)) unlock->what.reset();
    return edit_text(std::move(edit));
  };
  return edits.size() >= first.size() &&
         std::ranges::equal(first, std::span(edits).first(first.size()), {}, text, text);
}

void check_changes(const Recipe& saved, const Recipe& wanted) {
  const TerrainSettings& was = saved.terrain;
  const TerrainSettings& now = wanted.terrain;
  if (wanted.preset != saved.preset || now.template_name != was.template_name)
    throw InputError("a saved city has a value for every setting, so a preset or template cannot change it");
  const auto decoding = [](const TerrainSettings& terrain) {
    return std::tie(terrain.encoding, terrain.height_range, terrain.byte_order, terrain.raw_columns);
  };
  if (!now.file.empty() && now.file == was.file && decoding(now) != decoding(was))
    throw InputError(
        "a saved city holds its elevation as heights; to read it another way, start from a recipe and the file");
}

}  // namespace

CitySource::CitySource(const RecipeSources& sources, FileSource files) : files_(std::move(files)) {
  RecipeSources read = sources;
  if (sources.file) read.text = read_file(*sources.file, "the recipe or saved city");
  if (is_zip(read.text.value_or("")) || (sources.file && lower_case(sources.file->extension().string()) == ".cardo")) {
    open_saved(sources, read.text.value_or(""));
    return;
  }
  loaded_ = load_recipe(read);
  inputs_ = read_inputs(loaded_.recipe, {}, files_);
  read.assignments.clear();
  const auto is_bare_lock = [](const Edit& edit) {
    return std::holds_alternative<Lock>(edit) && std::get<Lock>(edit).kept.empty();
  };
  if (read.text && std::ranges::any_of(recipe().edits, is_bare_lock)) unchanged_ = load_recipe(read).recipe;
}

void CitySource::open_saved(const RecipeSources& sources, std::string_view bytes) {
  try {
    SavedCity saved = open_city(bytes);
    saved_ = std::move(saved.city);
    inputs_ = std::move(saved.inputs);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot open {}: {}", sources.file.value_or("the saved city").string(), error.what()));
  }
  const Recipe& own = saved_->recipe;
  loaded_ = load_recipe(
      {.assignments = sources.assignments, .text = whole_recipe_text(own), .folder = sources.folder, .whole = true});
  check_changes(own, recipe());
  std::vector<Edit>& edits = loaded_.recipe.edits;
  if (starts_with(edits, own.edits)) edits.erase(edits.begin(), edits.begin() + count_of(own.edits));
  edits.insert(edits.begin(), own.edits.begin(), own.edits.end());
  if (recipe().terrain.file != own.terrain.file) inputs_.elevation.reset();
  if (recipe().osm.file != own.osm.file) inputs_.map.reset();
  inputs_ = read_inputs(recipe(), std::move(inputs_), files_);
}

void CitySource::fill_locks(const Context& context) {
  if (!unchanged_ || settings_as_text(*unchanged_) == settings_as_text(recipe()) ||
      !starts_with(recipe().edits, unchanged_->edits))
    return;
  Context quiet = context.quiet();
  const Editor editor = Editor::build(*unchanged_, read_inputs(*unchanged_, {}, files_), quiet);
  std::ranges::copy(editor.recipe().edits, loaded_.recipe.edits.begin());
}

City CitySource::build(Context& context) {
  if (saved_ && settings_as_text(saved_->recipe) == settings_as_text(recipe())) {
    for (const SkippedEdit& skipped : saved_->skipped) context.warn(text_of(skipped, saved_->recipe));
    saved_->recipe.exports = recipe().exports;
    saved_->recipe.render = recipe().render;
    saved_->library = inputs_.library;
    const std::vector<Edit> further(recipe().edits.begin() + count_of(saved_->recipe.edits), recipe().edits.end());
    if (further.empty()) return std::move(*saved_);
    Editor editor(std::move(*saved_), inputs_);
    editor.replay(further, context);
    return editor.city();
  }
  if (saved_) context.warn("a setting has changed, so the saved city is generated again, and its edits are replayed");
  fill_locks(context);
  City city = build_city(recipe(), inputs_, context);
  if (const auto& hash = loaded_.expected_hash; hash && *hash != plan_hash(city) && *hash != released_hash(city))
    context.warn("this is not the city whose hash the recipe records; its settings, its files or Cardo have changed");
  return city;
}

}  // namespace cardo
