#include "document/settings/relevance.hpp"
#include "edit/operations/cells.hpp"
#include "generate/streets/local_streets/cell_filling.hpp"
#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Selects cells, and moves the root of the first.
class CellTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override {
    start_ = pointer.pixel;
    const std::optional<Vec2> root = find_root();
    const std::optional<Vec2> pixel = root ? pixel_at(snapshot().on_ground(*root)) : std::nullopt;
    holds_root_ = pixel && distance(*pixel, pointer.pixel) < kReach;
  }

  void click(const Pointer& pointer) override {
    workspace().select(clicked(workspace().selection(), item_under(snapshot(), pointer.ray, Kind::Cell), pointer.adds));
  }

  void drag(const Pointer& /*pointer*/) override { is_dragging_ = true; }

  void drop(const Pointer& pointer) override {
    is_dragging_ = false;
    if (!holds_root_) {
      std::vector<Item> items = items_in(snapshot(), ground_in(start_, pointer.pixel), Kind::Cell);
      workspace().select(pointer.adds ? joined(workspace().selection(), items) : items);
      return;
    }
    if (!pointer.ground || !find_root()) return;
    if (cell_at(snapshot(), *pointer.ground) != workspace().selection()[0].index) {
      session().refused("A root must be in its own cell.");
      return;
    }
    const Coordinates root = coordinates_of(*pointer.ground);
    session().apply(SetCell{.places = {.at = root}, .style = {.root = root}, .given = {"root"}});
  }

  void cancel() override {
    if (!std::exchange(is_dragging_, false)) workspace().select({});
  }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (pointer && is_dragging_ && !holds_root_) sketch.box(start_, pointer->pixel);
    if (pointer && !is_dragging_) {
      if (const std::optional<Item> cell = item_under(snapshot(), pointer->ray, Kind::Cell))
        sketch.item(*cell, kHoverColour);
    }
    const std::optional<Vec2> root = pointer && is_dragging_ && holds_root_ ? pointer->ground : find_root();
    if (const std::optional<Vec2> pixel = root ? sketch.pixel_at(*root) : std::nullopt) {
      sketch.knob(*pixel, kNewColour, 8);
      sketch.label(*pixel, "Root");
    }
  }

 private:
  /// Its place, or else the cell's middle; nothing for a method that has no root.
  std::optional<Vec2> find_root() const {
    const std::vector<Item>& items = workspace().selection();
    if (items.empty() || items[0].kind != Kind::Cell) return std::nullopt;
    const Cell& cell = snapshot().cells()[items[0].index];
    const StreetStyle style = style_of(cell, city());
    if (!is_relevant("root", method_of(cell, style, city().districts))) return std::nullopt;
    if (style.root && contains(cell.outline, snap(place_of(*style.root)))) return place_of(*style.root);
    return place_of(items[0], snapshot());
  }

  Vec2 start_{0};
  bool holds_root_ = false;
  bool is_dragging_ = false;
};

}  // namespace

std::unique_ptr<Tool> cell_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<CellTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
