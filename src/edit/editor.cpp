#include "edit/editor.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/cancel.hpp"
#include "edit/handwork/building_restoration.hpp"
#include "edit/handwork/following.hpp"
#include "edit/handwork/placed_things.hpp"
#include "edit/job.hpp"
#include "edit/operations/operations.hpp"
#include "edit/reports.hpp"
#include "edit/store/differences.hpp"
#include "edit/transport/fixed_works.hpp"
#include "generate/generate.hpp"

namespace cardo {
namespace {

/// Fills in an edit's target, or notes that it has landed on something else.
void compare_targets(const Job& job, Edit& edit) {
  constexpr double kSamePlace = 1;
  if (!job.target) return;
  const EditTarget& now = *job.target;
  const EditTarget first = edit.target.value_or(now);
  edit.target = first;
  if (first.id == now.id ||
      (first.bounds.grown(kSamePlace).holds(now.bounds) && now.bounds.grown(kSamePlace).holds(first.bounds)))
    return;
  job.plan.working.log.notes.push_back(
      {job.index, true,
       fmt::format("the {0} that it was made on, around {1}, has gone, and it now lands on another, around {2}",
                   name_of(job.target_kind), place_text(first.bounds.centre()), place_text(now.bounds.centre()))});
}

}  // namespace

struct Editor::State {
  Plan plan;
  std::shared_ptr<const Inputs> inputs;
  std::vector<Plan::Mark> history;  ///< From before each of the recipe's last edits.
  std::vector<Edit> undone;

  std::vector<Edit>& edits() { return plan.working.recipe.edits; }

  /// A lock has what it keeps afterwards, even if it is refused.
  void run(Edit& edit, Context& context, bool is_replayed = false) {
    Job job{plan, *inputs, context, plan.mark(), count_of(edits()), edit.draw.value_or(count_of(edits())), is_replayed};
    const std::vector<int> empty_cells = plan.working.empty_cells;
    const auto roll_back = [&] {
      plan.restore(job.start);
      plan.working.empty_cells = empty_cells;
    };
    try {
      const Context::Scope scope(context);
      check_cancel();
      if (!edit.is_off) std::visit([&](auto& operation) { perform(job, operation); }, edit);
      keep_transport_sound(job);
      keep_off_placed_buildings(job);
      restore_buildings(job);
      keep_off_placed_props(job);
      follow_handwork(job);
      compare_targets(job, edit);
    } catch (const InputError& error) {
      roll_back();
      throw Refusal(error.what());
    } catch (...) {
      roll_back();
      throw;
    }
    plan.working.empty_cells = empty_cells;
    for (const int slot : plan.streets.added_since(job.start.streets))
      plan.widest_street = std::max(plan.widest_street, plan.streets[slot].section.width);
    history.push_back(job.start);
    edits().push_back(edit);
  }

  /// Returns false if it is skipped.
  bool run_or_skip(Edit edit, Context& context) {
    try {
      run(edit, context, true);
      return true;
    } catch (const Refusal& refusal) {
      plan.working.skipped.push_back({count_of(edits()), refusal.what()});
      history.push_back(plan.mark());
      edits().push_back(std::move(edit));
      return false;
    }
  }

  Edit take_back() {
    plan.restore(history.back());
    history.pop_back();
    Edit edit = std::move(edits().back());
    edits().pop_back();
    std::erase_if(plan.working.skipped, [&](const SkippedEdit& skipped) { return skipped.index == count_of(edits()); });
    return edit;
  }

  Change last_change(const ChangeWatcher& watcher) const {
    // An edit that is made must be told of, so this cannot be cancelled.
    Context deaf(1);
    const Context::Scope scope(deaf);
    return change_since(plan, history.back(), watcher);
  }
};

Editor::Editor(City city, Inputs inputs)
    : Editor(std::make_shared<const City>(std::move(city)), std::make_shared<const Inputs>(std::move(inputs))) {}
Editor::Editor(std::shared_ptr<const City> city, std::shared_ptr<const Inputs> inputs)
    : state_(std::make_unique<State>(State{Plan(std::move(city)), std::move(inputs)})) {}
Editor::Editor(Editor&& other) noexcept = default;
Editor& Editor::operator=(Editor&& other) noexcept = default;
Editor::~Editor() = default;

Editor Editor::build(const Recipe& recipe, Inputs inputs, Context& context) {
  City city = generate(recipe, inputs, context);
  Editor editor(std::move(city), std::move(inputs));
  editor.replay(recipe.edits, context);
  return editor;
}

Change Editor::apply(Edit edit, Context& context, const ChangeWatcher& watcher) {
  state_->run(edit, context);
  state_->undone.clear();
  return state_->last_change(watcher);
}

Change Editor::amend(Edit edit, Context& context, const ChangeWatcher& watcher) {
  if (!can_undo()) throw Refusal("there is no edit to amend");
  const Change taken_back = reversed(state_->last_change(watcher));
  Edit last = state_->take_back();
  try {
    return combined(taken_back, apply(std::move(edit), context, watcher));
  } catch (...) {
    Context uninterrupted = context.quiet();
    state_->run_or_skip(std::move(last), uninterrupted);
    throw;
  }
}

void Editor::replay(const std::vector<Edit>& edits, Context& context) {
  if (edits.empty()) return;
  state_->undone.clear();
  const int first = count_of(state_->edits());
  context.stage("edits", [&] {
    for (const Edit& edit : edits) state_->run_or_skip(edit, context);
  });
  for (EditWarning& warning : edit_warnings(state_->plan.working)) {
    if (warning.since >= first) context.warn(std::move(warning.text));
  }
}

bool Editor::can_undo() const { return !state_->history.empty(); }
bool Editor::can_redo() const { return !state_->undone.empty(); }

Change Editor::undo(const ChangeWatcher& watcher) {
  if (!can_undo()) throw Refusal("there is nothing to undo");
  Change change = reversed(state_->last_change(watcher));
  state_->undone.push_back(state_->take_back());
  return change;
}

Change Editor::redo(Context& context, const ChangeWatcher& watcher) {
  if (!can_redo()) throw Refusal("there is nothing to redo");
  state_->run_or_skip(state_->undone.back(), context);
  state_->undone.pop_back();
  return state_->last_change(watcher);
}

const Recipe& Editor::recipe() const { return state_->plan.working.recipe; }
const std::shared_ptr<const Inputs>& Editor::inputs() const { return state_->inputs; }

void Editor::set_inputs(std::shared_ptr<const Inputs> inputs) {
  state_->inputs = std::move(inputs);
  state_->plan.working.library = state_->inputs->library;
}

City Editor::city() const { return state_->plan.whole(); }

const Plan& Editor::plan() const { return state_->plan; }

City build_city(const Recipe& recipe, const Inputs& inputs, Context& context) {
  return recipe.edits.empty() ? generate(recipe, inputs, context) : Editor::build(recipe, inputs, context).city();
}

}  // namespace cardo
