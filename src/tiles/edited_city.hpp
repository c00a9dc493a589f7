#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "base/context.hpp"
#include "edit/editor.hpp"
#include "tiles/snapshot.hpp"
#include "tiles/stale_area.hpp"

namespace cardo {

/// An editor whose city is on show: each change tells which meshes it has made stale, and snapshots give what is needed
/// to make them again. For one thread at a time; the snapshots are for any, and may outlive it.
class EditedCity {
 public:
  explicit EditedCity(Editor editor);
  /// It shares the city of a whole snapshot.
  explicit EditedCity(const Snapshot& start);

  const Editor& editor() const { return editor_; }
  const Box& bounds() const { return editor_.plan().working.bounds(); }

  /// As the editor's. No mesh outside the areas has changed.
  std::vector<StaleArea> apply(Edit edit, Context& context);
  std::vector<StaleArea> amend(Edit edit, Context& context);
  std::vector<StaleArea> undo();
  std::vector<StaleArea> redo(Context& context);
  void set_inputs(std::shared_ptr<const Inputs> inputs) { editor_.set_inputs(std::move(inputs)); }

  /// This copies and indexes every feature.
  SharedSnapshot snapshot();
  /// One for a box, at a cost that does not depend on the city's size. Its recipe has no edits.
  SharedSnapshot excerpt(const Box& box);

 private:
  /// Makes a change, given its watcher.
  template <typename Work>
  std::vector<StaleArea> watch(Work work);
  const std::shared_ptr<const Waterside>& waterside();

  Editor editor_;
  Recipe settings_;                             ///< Without the list of edits, which can be long.
  std::shared_ptr<const Waterside> waterside_;  ///< Null until it is needed.
};

}  // namespace cardo
