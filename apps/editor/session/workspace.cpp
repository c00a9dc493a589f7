#include "session/workspace.hpp"

#include "document/edit_targets.hpp"

namespace cardo::app {

Workspace::Workspace() {
  connections_ += session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& /*staleness*/) {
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
  if (kind == Kind::Building) session.apply(aimed_at(selection_, snapshot, RemoveBuilding()));
  if (kind == Kind::Block) session.apply(aimed_at(selection_, snapshot, SetBlock{.use = Use::Park}));
  if (kind != Kind::Street) return;
  std::vector<bool> gone(snapshot.city().network.streets.size());
  for (const Item item : selection_) {
    if (!gone[item.index]) session.apply(aimed_at({item}, snapshot, RemoveStreet()));
    for (const int street : whole_street_of(snapshot.city().network, item.index)) gone[street] = true;
  }
}

void Workspace::reroll_selection() {
  if (selection_.empty()) return;
  const Kind kind = selection_[0].kind;
  if (kind == Kind::Building || kind == Kind::Cell)
    session.apply(
        aimed_at(selection_, *session.snapshot(), kind == Kind::Cell ? Edit(RerollCell()) : RerollBuilding()));
}

void Workspace::toggle_lock(const std::vector<Item>& items) {
  if (items.empty() || items[0].kind == Kind::Cell) return;
  const Snapshot& snapshot = *session.snapshot();
  const Lockable what = lockable_of(items[0].kind);
  const bool locked = is_locked(items[0], snapshot.city());
  for (const Item item : items) {
    if (is_locked(item, snapshot.city()) == locked)
      session.apply(aimed_at({item}, snapshot, locked ? Edit(Unlock{.what = what}) : Lock{.what = what}));
  }
}

}  // namespace cardo::app
