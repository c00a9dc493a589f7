#include "document/document.hpp"

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "document/kept_inputs.hpp"
#include "document/settings/labels.hpp"
#include "document/settings/values.hpp"
#include "edit/recovery.hpp"
#include "formats/files.hpp"
#include "formats/input_files.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/recipe/empty_city.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "formats/saved/saved_city.hpp"
#include "formats/zip.hpp"

namespace cardo::app {

void write_city(const City& city, Inputs inputs, const EditorFiles& editor_files, const std::filesystem::path& file) {
  inputs.editor_files = *editor_files;
  OutputFiles files;
  files.add(file, save_city(city, inputs));
  files.commit();
}

Document::Document(const Recipe& recipe, const std::string& label, Context& context) {
  start(recipe, read_inputs(recipe), label, context);
}

Document::Document(const std::filesystem::path& file, Context& context) {
  const std::string label = "Open " + utf8_of(file.filename());
  const std::string bytes = read_file(file, "the recipe or saved city");
  if (!is_zip(bytes) && ending_of(file) != ".cardo") {
    const Recipe recipe = load_recipe({.file = std::filesystem::absolute(file), .text = bytes}).recipe;
    start(recipe, read_inputs(recipe), label, context);
    return;
  }
  SavedCity saved = open_city(bytes);
  if (saved.lacks_edit_log) recover_edit_log(saved.city, saved.inputs, context);
  const Recipe recipe = saved.city.recipe;
  opened_ = Base{std::move(saved.city)};
  start(recipe, std::move(saved.inputs), label, context);
  file_ = file;
}

void Document::start(Recipe recipe, Inputs inputs, const std::string& label, Context& context) {
  saved_files_ = editor_files_ = std::make_shared<EditorFiles::element_type>(std::exchange(inputs.editor_files, {}));
  const auto list = std::make_shared<std::vector<Edit>>(std::exchange(recipe.edits, {}));
  steps_.push_back({label, std::make_shared<Settings>(Settings{std::move(recipe)}),
                    std::make_shared<Inputs>(std::move(inputs)), list, list->size()});
  if (opened_) opened_->settings = steps_[0].settings;
  rebuild(steps_[0], context);
}

FirstChange Document::Base::reach_to(const Step& step) const {
  FirstChange reach = settings->readings == step.settings->readings ? FirstChange::Nothing : FirstChange::Terrain;
  for (const std::string& key : differing_keys(settings->recipe, step.settings->recipe))
    reach = std::min(reach, reach_of_setting(key));
  return reach;
}

void Document::rebuild(const Step& step, Context& context) {
  const Recipe& recipe = step.settings->recipe;
  const std::size_t heard = context.warnings().size();
  City city;
  if (opened_ && step.has_saved_edits && opened_->reach_to(step) == FirstChange::Nothing) {
    city = opened_->city;
    city.recipe.take_output_settings(recipe);
    // A later library starts with the saved city's own, unless a setting has changed it.
    city.library = step.inputs->library;
  } else {
    city = generated_ ? regenerate(generated_->city, generated_->reach_to(step), recipe, *step.inputs, context)
                      : generate(recipe, *step.inputs, context);
    // A stage that is skipped could not repeat its warnings.
    if (context.warnings().size() == heard) generated_ = Base{city, step.settings};
  }
  warn_if_empty(city, *step.inputs, context);
  std::vector<Edit>& edits = *step.list;
  std::vector<std::string> warnings(context.warnings().begin() + static_cast<int>(heard), context.warnings().end());
  const std::vector<Edit> further(edits.begin() + count_of(city.recipe.edits),
                                  edits.begin() + static_cast<int>(step.edits));
  Editor editor(std::make_shared<const City>(std::move(city)), step.inputs);
  editor.replay(further, context);
  // Edits now have their targets, and locks what they keep.
  std::ranges::copy(editor.recipe().edits, edits.begin());
  edited_ = std::make_unique<EditedCity>(std::move(editor));
  warnings_ = std::move(warnings);
  staleness_.everything = true;
}

bool Document::continues(Gesture gesture) const { return gesture != 0 && steps_[step_].gesture == gesture; }

void Document::push(Step step) {
  if (!continues(step.gesture)) ++step_;
  step.serial = ++serials_;
  step.list->resize(step.edits);
  steps_.resize(step_);
  steps_.push_back(std::move(step));
}

Document::Step Document::next_step(std::string label, Settings settings, std::shared_ptr<const Inputs> inputs,
                                   Gesture gesture) const {
  const Step& now = steps_[step_];
  return {std::move(label),
          std::make_shared<Settings>(std::move(settings)),
          std::move(inputs),
          now.list,
          now.edits,
          now.has_saved_edits,
          gesture};
}

void Document::change_settings(Step step, Context& context) {
  rebuild(step, context);
  push(std::move(step));
}

void Document::set_settings(Recipe settings, const std::string& label, Gesture gesture, Context& context) {
  const Step& now = steps_[step_];
  settings.edits = edited_recipe().edits;
  if (settings.preset == now.settings->recipe.preset && differing_keys(settings, now.settings->recipe).empty()) return;
  const auto inputs = inputs_for(settings, edited_recipe(), now.inputs);
  settings.edits.clear();
  change_settings(next_step(label, {std::move(settings), now.settings->readings}, inputs, gesture), context);
}

void Document::reload(const std::filesystem::path& file, Context& context) {
  const Step& now = steps_[step_];
  change_settings(next_step("Reload " + utf8_of(file.filename()), {now.settings->recipe, ++serials_},
                            std::make_shared<Inputs>(with_fresh(file, edited_recipe(), *now.inputs))),
                  context);
}

void Document::change_list(const std::string& label, std::vector<Edit> edits, int first_changed, Context& context) {
  Step step = next_step(label + ": " + label_of(op_of(edited_recipe().edits[first_changed])), *steps_[step_].settings,
                        inputs());
  step.edits = edits.size();
  step.list = std::make_shared<std::vector<Edit>>(std::move(edits));
  step.has_saved_edits = step.has_saved_edits && opened_ && first_changed >= count_of(opened_->city.recipe.edits);
  change_settings(std::move(step), context);
}

void Document::remove_edit(int index, Context& context) {
  change_list("Remove edit", without_edit(edited_recipe().edits, index), index, context);
}

void Document::switch_edit(int index, bool is_on, Context& context) {
  std::vector<Edit> edits = edited_recipe().edits;
  edits.at(index).is_off = !is_on;
  change_list(is_on ? "Switch on" : "Switch off", std::move(edits), index, context);
}

void Document::set_editor_file(const std::string& name, const std::string& bytes) {
  auto files = *editor_files_;
  files[name] = bytes;
  if (bytes.empty()) files.erase(name);
  if (files != *editor_files_) editor_files_ = std::make_shared<EditorFiles::element_type>(std::move(files));
}

void Document::replace_edits_after(std::size_t kept, std::span<const Edit> edits, Context& context) {
  while (edited_recipe().edits.size() > kept) note(edited_->undo());
  for (const Edit& edit : edits) note(edited_->apply(edit, context));
}

void Document::apply(const Edit& edit, Gesture gesture, Context& context) { apply_all({edit}, gesture, context); }

void Document::apply_all(const std::vector<Edit>& edits, Gesture gesture, Context& context) {
  if (edits.empty()) return;
  std::vector<Edit> checked;
  checked.reserve(edits.size());
  // What a recipe could not hold must not get into one.
  for (const Edit& edit : edits) checked.push_back(parse_edit(edit_text(edit)));
  Recipe naming = recipe_naming(checked[0], edited_recipe());
  naming.edits = checked;
  if (std::optional<Inputs> fresh = with_changed_files(naming, *inputs())) {
    change_settings(next_step("Reload a style or model", {steps_[step_].settings->recipe, ++serials_},
                              std::make_shared<Inputs>(std::move(*fresh))),
                    context);
  }
  Step step = steps_[step_];
  if (!holds_files_of(naming, *step.inputs)) {
    step.inputs = std::make_shared<Inputs>(read_inputs(naming, *step.inputs));
    edited_->set_inputs(step.inputs);
  }
  const std::size_t kept = continues(gesture) ? steps_[step_ - 1].edits : step.edits;
  const bool amends = checked.size() == 1 && step.edits == kept + 1;
  try {
    amends ? note(edited_->amend(checked[0], context)) : replace_edits_after(kept, checked, context);
  } catch (...) {
    Context uninterrupted = context.quiet();
    if (!amends) replace_edits_after(kept, std::span(*step.list).first(step.edits).subspan(kept), uninterrupted);
    if (step.inputs != inputs()) edited_->set_inputs(inputs());
    throw;
  }
  for (const std::string& warning : step.inputs->library->warnings) {
    if (std::ranges::count(warnings_, warning) == 0) warnings_.push_back(warning);
  }
  step.label = label_of(op_of(checked[0])) + (checked.size() > 1 ? " (" + std::to_string(checked.size()) + ")" : "");
  step.gesture = gesture;
  step.edits = edited_recipe().edits.size();
  push(step);
  for (std::size_t i = kept; i < step.edits; ++i) (*step.list)[i] = edited_recipe().edits[i];
}

void Document::abandon(Gesture gesture, Context& context) {
  if (!continues(gesture)) return;
  go_to(step_ - 1, context);
  steps_.resize(step_ + 1);
}

void Document::go_to(int step, Context& context) {
  step = std::clamp(step, 0, count_of(steps_) - 1);
  const Step& goal = steps_[step];
  if (goal.settings != steps_[step_].settings) {
    rebuild(goal, context);
  } else {
    // This is quick, and must not stop half-way.
    Context uninterrupted = context.quiet();
    while (edited_recipe().edits.size() > goal.edits) note(edited_->undo());
    if (goal.inputs != inputs()) edited_->set_inputs(goal.inputs);
    while (edited_recipe().edits.size() < goal.edits)
      note(edited_->apply((*goal.list)[edited_recipe().edits.size()], uninterrupted));
  }
  step_ = step;
}

void Document::note(std::vector<StaleArea> areas) { append(staleness_.areas, std::move(areas)); }

std::vector<std::string> Document::history() const {
  std::vector<std::string> labels;
  labels.reserve(steps_.size());
  for (const Step& step : steps_) labels.push_back(step.label);
  return labels;
}

void Document::save(const std::filesystem::path& file) {
  write_city(city(), *inputs(), editor_files_, file);
  saved_files_ = editor_files_;
  file_ = file;
  saved_serial_ = steps_[step_].serial;
}

void Document::mark_unsaved(const std::filesystem::path& file) {
  file_ = file;
  saved_serial_ = -1;
  steps_[0].label = "Recover unsaved work";
}

}  // namespace cardo::app
