#include <algorithm>
#include "tools/catalogue.hpp"
#include "tools/gizmo.hpp"

namespace cardo::app {
namespace {

/// Selects by click or box, and works the gizmo of what is selected.
class SelectTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override {
    start_ = pointer.pixel;
    held_ = handle_under(pointer);
    if (held_) gizmo_.grab(*held_, pointer.pixel);
  }

  void click(const Pointer& pointer) override {
    if (held_ && held_->kind != Handle::Kind::Move) return;
    const std::vector<Item>& old = workspace().selection();
    const bool keeps_kind = pointer.adds && !old.empty() && can_lock(old[0].kind);
    workspace().select(
        clicked(old, keeps_kind ? item_under(snapshot(), pointer.ray, old[0].kind) : picked_by(pointer), pointer.adds));
  }

  void drag(const Pointer& pointer) override {
    corner_ = pointer.pixel;
    if (held_) reading_ = gizmo_.drag_to(pointer.pixel, !pointer.adds);
  }

  void drop(const Pointer& pointer) override {
    corner_.reset();
    if (held_) return;
    const std::vector<Item>& old = workspace().selection();
    const Ring ring = ground_in(start_, pointer.pixel);
    const bool wants_small = !old.empty() && old[0].kind >= Kind::Prop;
    std::vector<Item> items = shown_in(ring, wanted_kind().value_or(wants_small ? old[0].kind : Kind::Building));
    for (const Kind kind : {Kind::Building, Kind::Marker, Kind::Prop}) {
      if (items.empty() && !wanted_kind()) items = shown_in(ring, kind);
    }
    workspace().select(pointer.adds ? joined(workspace().selection(), items) : items);
  }

  void cancel() override {
    if (!std::exchange(corner_, std::nullopt)) {
      workspace().select({});
    } else if (held_) {
      gizmo_.abandon();
    }
  }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (corner_ && !held_) sketch.box(start_, *corner_);
    std::optional<Handle> hot = corner_ ? held_ : std::nullopt;
    if (pointer && !corner_) {
      hot = handle_under(*pointer);
      if (const std::optional<Item> item = hot ? std::nullopt : picked_by(*pointer)) sketch.item(*item, kHoverColour);
    }
    gizmo_.draw(sketch, hot);
    if (corner_ && held_) sketch.label(*corner_ - Vec2(0, 26), reading_);
  }

 private:
  /// Its one option is a lock's: the kind of feature to take.
  std::optional<Kind> wanted_kind() const { return kind_of(std::get<Lock>(options).what); }

  std::optional<Item> picked_by(const Pointer& pointer) const {
    if (wanted_kind() || !pointer.ground) return item_under(snapshot(), pointer.ray, wanted_kind());
    return anything_under(snapshot(), pointer.ray, workspace().layers, metres_in_reach(*pointer.ground) / kReach);
  }

  std::vector<Item> shown_in(const Ring& ring, Kind kind) const {
    std::vector<Item> items = items_in(snapshot(), ring, kind);
    std::erase_if(items, [&](const Item& item) { return (workspace().layers & layer_of(item)) == 0; });
    return items;
  }

  std::optional<Handle> handle_under(const Pointer& pointer) const {
    const std::vector<Item>& items = workspace().selection();
    if (items.empty() || !is_movable(items[0].kind) || pointer.adds) return std::nullopt;
    if (const std::optional<Handle> handle = gizmo_.handle_at(pointer.pixel)) return handle;
    const std::optional<Item> under =
        items[0].kind == Kind::Building ? item_under(snapshot(), pointer.ray, Kind::Building) : picked_by(pointer);
    return under && std::ranges::count(items, *under) > 0 ? std::optional(Handle()) : std::nullopt;
  }

  Gizmo gizmo_{workspace()};
  Vec2 start_{0};
  std::optional<Vec2> corner_;  ///< The pointer, during a drag.
  std::optional<Handle> held_;
  QString reading_;
};

}  // namespace

std::unique_ptr<Tool> select_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<SelectTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
