#include "formats/saved/city_source.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "edit/editor.hpp"
#include "edit/recovery.hpp"
#include "edit/reports.hpp"
#include "formats/files.hpp"
#include "formats/input_files.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/recipe/empty_city.hpp"
#include "formats/zip.hpp"
#include "model/records/plan_hash.hpp"
#include "model/records/released_hash.hpp"

namespace cardo {
namespace {

/// The text of all that shapes a city before its edits.
std::string settings_as_text(Recipe recipe) {
  recipe.take_output_settings({});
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

bool is_bare_lock(const Edit& edit) { return std::holds_alternative<Lock>(edit) && std::get<Lock>(edit).kept.empty(); }

void check_changes(const Recipe& saved, const Recipe& wanted) {
  const TerrainSettings& was = saved.terrain;
  const TerrainSettings& now = wanted.terrain;
  if (wanted.preset != saved.preset || now.template_name != was.template_name)
    throw InputError("a saved city has a value for every setting, so a preset or template cannot change it");
  if (!now.file.empty() && now.file == was.file && now.decoding() != was.decoding())
    throw InputError(
        "a saved city holds its elevation as heights; to read it another way, start from a recipe and the file");
}

void check_kit_changes(const Recipe& saved, const Recipe& wanted, const Recipe& assigned, const FileSource& files) {
  const std::vector<NamedFile> named = files_of(assigned);
  for (const NamedFile& kit : kits_read_differently(wanted, saved)) {
    if (std::ranges::count(named, kit.path, &NamedFile::path) > 0 &&
        (files.has(kit.path) || !files.in_memory_under(kit.path).empty()))
      continue;
    throw InputError(fmt::format(
        "a saved city holds {} as it was read; to change buildings.kit_units or buildings.kit_up, {}",
        utf8_of(kit.path),
        kit.key == "buildings.kit" ? "set buildings.kit to its files too" : "start from a recipe and the files"));
  }
}

}  // namespace

CitySource::CitySource(const RecipeSources& sources, FileSource files) : files_(std::move(files)) {
  RecipeSources read = sources;
  if (sources.file) read.text = read_file(*sources.file, "the recipe or saved city");
  const std::string_view bytes = read.text ? std::string_view(*read.text) : "";
  if (is_zip(bytes) || (sources.file && ending_of(*sources.file) == ".cardo")) {
    open_saved(sources, bytes);
    return;
  }
  loaded_ = load_recipe(read);
  inputs_ = read_inputs(loaded_.recipe, {}, files_);
  read.assignments.clear();
  const auto is_bare = [](const Edit& edit) { return !edit.target; };
  if (read.text && !sources.assignments.empty() && std::ranges::any_of(recipe().edits, is_bare))
    unchanged_ = load_recipe(read).recipe;
}

void CitySource::open_saved(const RecipeSources& sources, std::string_view bytes) {
  try {
    SavedCity saved = open_city(bytes);
    saved_ = std::move(saved.city);
    inputs_ = std::move(saved.inputs);
    lacks_edit_log_ = saved.lacks_edit_log;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot open {}: {}", utf8_of(sources.file.value_or("the saved city")), error.what()));
  }
  const Recipe& own = saved_->recipe;
  loaded_ = load_recipe(
      {.assignments = sources.assignments, .text = whole_recipe_text(own), .folder = sources.folder, .whole = true});
  check_changes(own, recipe());
  const Recipe assigned = load_recipe({.assignments = sources.assignments, .folder = sources.folder}).recipe;
  loaded_.recipe.edits = flatten<Edit>({own.edits, assigned.edits});
  check_kit_changes(own, recipe(), assigned, files_);
  // The paths in a saved city are only names, so a file is read again only if the user names it.
  if (std::optional<Inputs> fresh = with_changed_files(assigned, recipe(), inputs_, files_)) {
    inputs_ = std::move(*fresh);
    why_again_ = "a style or model file has changed";
  }
  read_looks_again(assigned, inputs_, files_);
  if (settings_as_text(own) != settings_as_text(recipe())) why_again_ = "a setting has changed";
  if (recipe().terrain.file != own.terrain.file) inputs_.elevation.reset();
  if (recipe().osm.file != own.osm.file) inputs_.map.reset();
  inputs_ = read_inputs(recipe(), std::move(inputs_), files_);
}

void CitySource::remove_edits(std::vector<int> indices) {
  removed_ = each_once(std::move(indices));
  std::ranges::reverse(removed_);
  for (const int index : removed_) {
    // This refuses a wrong index before any slow work.
    without_edit(recipe().edits, index);
    if (saved_ && why_again_.empty()) why_again_ = "an edit is removed";
  }
}

void CitySource::fill_edits(const Context& context) {
  if (!unchanged_ || settings_as_text(*unchanged_) == settings_as_text(recipe()) ||
      !starts_with(recipe().edits, unchanged_->edits) || unchanged_->edits.empty())
    return;
  // A file with nothing but edits was written for the settings that are laid over it.
  const bool has_settings = settings_as_text(*unchanged_) != settings_as_text(load_recipe({}).recipe);
  const bool has_locks = std::ranges::any_of(unchanged_->edits, is_bare_lock);
  if (!has_settings && !has_locks) return;
  Context quiet = context.unheard();
  try {
    const Editor editor = Editor::build(*unchanged_, read_inputs(*unchanged_, {}, files_), quiet);
    std::ranges::copy(editor.recipe().edits, loaded_.recipe.edits.begin());
  } catch (const InputError&) {
    // Settings that make no city by themselves give the edits nothing to have moved from.
    if (has_locks) throw;
  }
}

City CitySource::continue_saved(City saved, Context& context) {
  for (EditWarning& warning : edit_warnings(saved)) context.warn(std::move(warning.text));
  // These are of files that were read just now.
  for (const std::string& warning : inputs_.library->warnings) context.warn(warning);
  saved.recipe.take_output_settings(recipe());
  saved.library = inputs_.library;
  const std::vector<Edit> further(recipe().edits.begin() + count_of(saved.recipe.edits), recipe().edits.end());
  if (further.empty()) return saved;
  Editor editor(std::move(saved), inputs_);
  editor.replay(further, context);
  return editor.city();
}

City CitySource::build_afresh(Context& context) {
  if (saved_) context.warn(why_again_ + ", so the saved city is generated again, and its edits are replayed");
  fill_edits(context);
  std::vector<Edit>& edits = loaded_.recipe.edits;
  for (const int index : removed_) edits = without_edit(std::move(edits), index);
  City city = build_city(recipe(), inputs_, context);
  const std::optional<std::string>& hash = loaded_.expected_hash;
  if (hash && removed_.empty() && *hash != plan_hash(city) && *hash != released_hash(city))
    context.warn("this is not the city whose hash the recipe records; its settings, its files or Cardo have changed");
  return city;
}

City CitySource::build(Context& context) {
  if (saved_ && lacks_edit_log_) {
    recover_edit_log(*saved_, inputs_, context);
    std::ranges::copy(saved_->recipe.edits, loaded_.recipe.edits.begin());
  }
  City city = saved_ && why_again_.empty() ? continue_saved(std::move(*saved_), context) : build_afresh(context);
  warn_if_empty(city, inputs_, context);
  return city;
}

}  // namespace cardo
