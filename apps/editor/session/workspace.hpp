#pragma once

#include "document/selection.hpp"
#include "document/viewpoint.hpp"
#include "session/session.hpp"

namespace cardo::app {

/// Something wrong with the city, or with how it was made.
struct Problem {
  QString words;
  std::optional<Vec2> at;
};

/// What the tools and panels share.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Features of one kind in the session's snapshot. They stay selected as the city changes.
  const std::vector<Item>& selection() const { return selection_; }
  void select(std::vector<Item> items);

  // These act on all of the selection, as one step if the library can.
  void remove_selection();
  void reroll_selection();
  /// Locks it, or unlocks it if its first item is locked.
  void toggle_lock(const std::vector<Item>& items);

  Session session;
  Viewpoint viewpoint;
  std::vector<Problem> problems;

  Signal<> selection_changed;
  Signal<> problems_changed;
  Signal<Vec2> flight_wanted;

 private:
  std::vector<Item> selection_;
  Connections connections_;
};

}  // namespace cardo::app
