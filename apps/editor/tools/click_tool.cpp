#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Applies an op that needs only a place.
class ClickTool : public Tool {
 public:
  using Tool::Tool;

  void click(const Pointer& pointer) override {
    if (options.op == "lock") {
      if (const std::optional<Item> item = item_of(pointer)) workspace().toggle_lock({*item});
      return;
    }
    const std::optional<Vec2> place = target_of(pointer);
    if (!place) {
      session().refused(options.op == "remove_node" ? "There is no node here." : "There is no street here.");
      return;
    }
    Edit edit = options;
    edit.at = coordinates_of(*place);
    session().apply(edit);
  }

  void drop(const Pointer& pointer) override { click(pointer); }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (!pointer) return;
    const std::optional<Item> item = item_of(*pointer);
    if (options.op == "lock") {
      if (!item) return;
      sketch.item(*item, kHoverColour);
      sketch.label(pointer->pixel - Vec2(0, 26),
                   (is_locked(*item, city()) ? "Unlock " : "Lock ") + qt(name_of(item->kind)));
    } else if (options.op == "remove_street") {
      if (item) sketch.item(*item, kDangerColour);
    } else {
      draw_nodes(sketch, *pointer, options.op == "remove_node" ? kDangerColour : kHoverColour);
      const std::optional<Vec2> place = target_of(*pointer);
      if (place && options.op != "remove_node") sketch.dot(*place, kNewColour, 7);
    }
  }

 private:
  std::optional<Item> item_of(const Pointer& pointer) const {
    return options.op == "lock" ? item_under(snapshot(), pointer.ray, kind_named(options.what)) : street_under(pointer);
  }

  std::optional<Vec2> target_of(const Pointer& pointer) const {
    if (options.op == "remove_node") return node_under(pointer);
    const std::optional<Item> street = street_under(pointer);
    if (!street || !pointer.ground) return options.op == "add_node" ? pointer.ground : std::nullopt;
    if (options.op == "remove_street") return place_of(*street, snapshot());
    const Polyline line = metres(city().network.streets[street->index].points);
    return pose_at(line, nearest_station(line, *pointer.ground)).at;
  }
};

}  // namespace

std::unique_ptr<Tool> click_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<ClickTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
