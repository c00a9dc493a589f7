#pragma once

#include <memory>

#include "base/context.hpp"
#include "edit/change.hpp"
#include "edit/refusal.hpp"
#include "edit/store/differences.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// A city that is being changed by hand. An edit costs the same in a city of any size, unless it is of cells, by a
/// query, or puts back what a lock keeps. Whatever throws leaves the city as it was. For one thread at a time.
class Editor {
 public:
  /// The edits that the city already has cannot be undone. `inputs` are those that it was made from.
  Editor(City city, Inputs inputs);
  /// The same for a city that others go on reading. It is neither copied nor changed.
  Editor(std::shared_ptr<const City> city, std::shared_ptr<const Inputs> inputs);
  Editor(Editor&& other) noexcept;
  Editor& operator=(Editor&& other) noexcept;
  ~Editor();

  /// Generates a recipe's city and replays its edits, all of which can be undone.
  static Editor build(const Recipe& recipe, Inputs inputs, Context& context);

  /// Adds an edit to the recipe and applies it. Its values must be in their ranges. Throws `Refusal`.
  Change apply(Edit edit, Context& context, const ChangeWatcher& watcher = {});
  /// The same in place of the last edit, so that a whole drag is one step. The watcher hears of both edits.
  Change amend(Edit edit, Context& context, const ChangeWatcher& watcher = {});
  /// Applies edits in turn. One that is refused is kept in the recipe and listed in `City::skipped`. It
  /// warns of those, and of what has moved or is lost.
  void replay(const std::vector<Edit>& edits, Context& context);

  bool can_undo() const;
  bool can_redo() const;
  /// These throw `Refusal` if there is nothing to undo or redo.
  Change undo(const ChangeWatcher& watcher = {});
  Change redo(Context& context, const ChangeWatcher& watcher = {});

  const Recipe& recipe() const;
  const std::shared_ptr<const Inputs>& inputs() const;
  /// Adds the files that an edit is about to name. What was there before must keep its place in the library.
  void set_inputs(std::shared_ptr<const Inputs> inputs);

  /// A copy of all its features, with the land shared.
  City city() const;
  const Plan& plan() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The city of a recipe, edits and all. Throws `InputError` and `Cancelled`.
City build_city(const Recipe& recipe, const Inputs& inputs, Context& context);

}  // namespace cardo
