#pragma once

#include "document/movables.hpp"
#include "document/selection.hpp"
#include "document/viewpoint.hpp"
#include "session/drawing_aids.hpp"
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

  // These act on all of the selection, as one step.
  void remove_selection();
  void reroll_selection();
  /// Locks it, or unlocks it if its first item is locked.
  void toggle_lock(const std::vector<Item>& items);

  /// Empty unless the selection is of buildings, props or markers.
  Movables movables() const;
  /// They are selected afterwards.
  void move(const Movables& things, const Move& move, Gesture gesture = 0);
  void copy_selection();
  bool can_paste() const { return !clipboard_.empty(); }
  /// Puts the first of what was copied at a place, and the others around it as they stood.
  void paste(Vec2 place);
  void duplicate_selection();
  /// Selects what an edit has put at these places.
  void select_at(Kind kind, const Polyline& places);

  Session session;
  Viewpoint viewpoint;
  std::vector<Problem> problems;
  DrawingAids aids{session};
  int layers = kEveryLayer;  ///< Those that are shown, and can be picked.
  Polyline pointed_out;      ///< The shape of an edit that is chosen in their list.

  Signal<> selection_changed;
  Signal<> problems_changed;
  Signal<Vec2> flight_wanted;
  /// Asks for the tool that makes such edits, with these options.
  Signal<const Edit&> tool_wanted;

 private:
  void add_copies(const Movables& things, Vec2 by);

  Movables clipboard_;
  std::vector<Item> selection_;
  Connections connections_;
};

}  // namespace cardo::app
