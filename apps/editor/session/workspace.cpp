#include "session/workspace.hpp"

#include "base/lists.hpp"
#include "document/edit_targets.hpp"

namespace cardo::app {

Workspace::Workspace() {
  connections_ += session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& /*staleness*/) {
    if (!before) {
      clipboard_ = {};
      pointed_out.clear();
    }
    select(before ? carried_over(selection_, *before, *session.snapshot()) : std::vector<Item>());
  });
}

void Workspace::select(std::vector<Item> items) {
  selection_ = std::move(items);
  selection_changed();
}

void Workspace::remove_selection() {
  if (selection_.empty()) return;
  const Snapshot& snapshot = *session.snapshot();
  const Kind kind = selection_[0].kind;
  if (is_movable(kind)) session.apply_all(movables().removed());
  if (kind == Kind::Block) session.apply(aimed_at(selection_, snapshot, SetBlock{.use = Use::Park}));
  if (kind != Kind::Street) return;
  std::vector<Edit> edits;
  std::vector<bool> gone(snapshot.city().network.streets.size());
  for (const Item& item : selection_) {
    if (!gone[item.index]) edits.push_back(aimed_at({item}, snapshot, RemoveStreet()));
    for (const int street : whole_street_of(snapshot.city().network, item.index)) gone[street] = true;
  }
  session.apply_all(edits);
}

void Workspace::reroll_selection() {
  if (selection_.empty()) return;
  const Kind kind = selection_[0].kind;
  if (kind == Kind::Building || kind == Kind::Cell)
    session.apply(
        aimed_at(selection_, *session.snapshot(), kind == Kind::Cell ? Edit(RerollCell()) : RerollBuilding()));
}

void Workspace::toggle_lock(const std::vector<Item>& items) {
  if (items.empty() || !can_lock(items[0].kind)) return;
  const Snapshot& snapshot = *session.snapshot();
  const Lockable what = lockable_of(items[0].kind);
  const bool locked = is_locked(items[0], snapshot.city());
  std::vector<Edit> edits;
  for (const Item& item : items) {
    if (is_locked(item, snapshot.city()) == locked)
      edits.push_back(aimed_at({item}, snapshot, locked ? Edit(Unlock{.what = what}) : Lock{.what = what}));
  }
  session.apply_all(edits);
}

Movables Workspace::movables() const {
  return selection_.empty() || !is_movable(selection_[0].kind) ? Movables() : Movables(selection_, *session.snapshot());
}

void Workspace::select_at(Kind kind, const Polyline& places) {
  std::vector<Item> items;
  for (const Vec2 place : places) {
    if (const std::optional<Item> item = item_at(*session.snapshot(), kind, place)) items.push_back(*item);
  }
  select(std::move(items));
}

void Workspace::move(const Movables& things, const Move& move, Gesture gesture) {
  // A generated prop that is moved is replaced, and so has no id to be followed by.
  session.apply_all(things.moved(move), gesture, [this, things, by = move.by] {
    if (things.kind() == Kind::Prop) select_at(Kind::Prop, things.places_after(by));
  });
}

void Workspace::copy_selection() {
  if (Movables things = movables(); !things.empty()) clipboard_ = std::move(things);
  selection_changed();
}

void Workspace::add_copies(const Movables& things, Vec2 by) {
  if (things.empty()) return;
  session.apply_all(things.copied(by), 0,
                    [this, kind = things.kind(), places = things.places_after(by)] { select_at(kind, places); });
}

void Workspace::paste(Vec2 place) { add_copies(clipboard_, place - clipboard_.anchor()); }

void Workspace::duplicate_selection() {
  const Movables things = movables();
  add_copies(things, things.way_aside());
}

}  // namespace cardo::app
