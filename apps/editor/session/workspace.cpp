#include "session/workspace.hpp"

namespace cardo::app {

Workspace::Workspace() {
  session.city_changed.listen([this](const SharedSnapshot& before, const Staleness& /*staleness*/) {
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
  if (kind == Kind::Building) session.apply(aimed_at(selection_, snapshot, {.op = "remove_building"}));
  if (kind == Kind::Block) session.apply(aimed_at(selection_, snapshot, {.op = "set_block", .use = "park"}));
  if (kind != Kind::Street) return;
  std::vector<bool> gone(snapshot.city().network.streets.size());
  for (const Item item : selection_) {
    if (!gone[item.index]) session.apply(aimed_at({item}, snapshot, {.op = "remove_street"}));
    for (const int street : whole_street_of(snapshot.city().network, item.index)) gone[street] = true;
  }
}

void Workspace::reroll_selection() {
  if (selection_.empty()) return;
  const Kind kind = selection_[0].kind;
  if (kind == Kind::Building || kind == Kind::Cell)
    session.apply(
        aimed_at(selection_, *session.snapshot(), {.op = kind == Kind::Cell ? "reroll_cell" : "reroll_building"}));
}

void Workspace::toggle_lock(const std::vector<Item>& items) {
  if (items.empty() || items[0].kind == Kind::Cell) return;
  const Snapshot& snapshot = *session.snapshot();
  const bool locked = is_locked(items[0], snapshot.city());
  for (const Item item : items) {
    if (is_locked(item, snapshot.city()) == locked)
      session.apply(
          aimed_at({item}, snapshot, {.op = locked ? "unlock" : "lock", .what = std::string(name_of(item.kind))}));
  }
}

}  // namespace cardo::app
