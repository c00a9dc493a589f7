#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Applies an op that needs only a place.
class ClickTool : public Tool {
 public:
  using Tool::Tool;

  void click(const Pointer& pointer) override {
    if (makes<Lock>()) {
      if (const std::optional<Item> item = item_of(pointer)) workspace().toggle_lock({*item});
      return;
    }
    const std::optional<Vec2> place = target_of(pointer);
    if (!place) {
      session().refused(makes<RemoveNode>() ? "There is no node here." : "There is no street here.");
      return;
    }
    session().apply(placed_at({*place}, options));
  }

  void drop(const Pointer& pointer) override { click(pointer); }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (!pointer) return;
    const std::optional<Item> item = item_of(*pointer);
    if (makes<Lock>()) {
      if (!item) return;
      sketch.item(*item, kHoverColour);
      sketch.label(pointer->pixel - Vec2(0, 26),
                   (is_locked(*item, city()) ? "Unlock " : "Lock ") + qt(name_of(item->kind)));
    } else if (makes<RemoveStreet>()) {
      if (item) sketch.item(*item, kDangerColour);
    } else {
      draw_nodes(sketch, *pointer, makes<RemoveNode>() ? kDangerColour : kHoverColour);
      const std::optional<Vec2> place = target_of(*pointer);
      if (place && !makes<RemoveNode>()) sketch.dot(*place, kNewColour, 7);
    }
  }

 private:
  std::optional<Item> item_of(const Pointer& pointer) const {
    return makes<Lock>() ? item_under(snapshot(), pointer.ray, kind_of(std::get<Lock>(options).what))
                         : street_under(pointer);
  }

  std::optional<Vec2> target_of(const Pointer& pointer) const {
    if (makes<RemoveNode>()) return node_under(pointer);
    if (makes<AddStation>() || makes<AddInterchange>()) return pointer.ground;
    const std::optional<Item> street = street_under(pointer);
    if (!street || !pointer.ground) return makes<AddNode>() ? pointer.ground : std::nullopt;
    if (makes<RemoveStreet>()) return place_of(*street, snapshot());
    const Polyline line = metres(city().network.streets[street->index].points);
    return pose_at(line, nearest_station(line, *pointer.ground)).at;
  }
};

}  // namespace

std::unique_ptr<Tool> click_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<ClickTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
