#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Drags one node, or all those in a box. The city follows as they move.
class JunctionTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override {
    start_ = pointer;
    chosen_ = chosen_now();
    held_ = node_under(pointer);
    gesture_ = Session::new_gesture();
    if (held_ && std::ranges::count(chosen_, *held_) > 0) return;
    if (!pointer.adds) chosen_.clear();
    if (held_) chosen_.push_back(*held_);
  }

  void drag(const Pointer& pointer) override {
    corner_ = pointer.pixel;
    if (!held_ || !pointer.ground || !start_.ground) return;
    session().apply(MoveJunctions{region_around(chosen_), coordinates_of(*pointer.ground - *start_.ground)}, gesture_);
  }

  void drop(const Pointer& pointer) override {
    corner_.reset();
    if (held_) return;
    const Ring ring = ground_in(start_.pixel, pointer.pixel);
    for (const Node& node : city().network.nodes) {
      if (contains(ring, node.at) && std::ranges::count(chosen_, metres(node.at)) == 0)
        chosen_.push_back(metres(node.at));
    }
  }

  void cancel() override {
    if (std::exchange(corner_, std::nullopt)) {
      session().abandon(gesture_);
    } else {
      chosen_.clear();
    }
  }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (pointer && !corner_) draw_nodes(sketch, *pointer, kNewColour);
    if (corner_ && !held_) sketch.box(start_.pixel, *corner_);
    if (corner_ && held_ && pointer && pointer->ground)
      sketch.line({*held_, *pointer->ground}, kHoverColour, Qt::DashLine);
    for (const Vec2 at : chosen_now()) sketch.dot(at, kChosenColour, 6);
  }

 private:
  /// Where the chosen nodes are, after as much of a drag as was allowed.
  Polyline chosen_now() const {
    const std::vector<Edit>& edits = city().recipe.edits;
    const auto* last = edits.empty() ? nullptr : std::get_if<MoveJunctions>(&edits.back());
    const bool has_moved = last != nullptr && last->region.points == region_around(chosen_).points;
    const Vec2 by = has_moved ? place_of(last->by) : Vec2(0);
    Polyline places;
    for (const Vec2 at : chosen_) {
      if (const int node = node_near(snapshot(), at + by, 0.5); node >= 0)
        places.push_back(metres(city().network.nodes[node].at));
    }
    return places;
  }

  Pointer start_;
  std::optional<Vec2> corner_;  ///< The pointer, during a drag.
  std::optional<Vec2> held_;
  Polyline chosen_;  ///< Before the last drag.
  Gesture gesture_ = 0;
};

}  // namespace

std::unique_ptr<Tool> junction_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<JunctionTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
