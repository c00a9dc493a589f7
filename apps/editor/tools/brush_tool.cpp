
#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Applies an op along a stroke, which is one step however long it is.
class BrushTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override {
    gesture_ = Session::new_gesture();
    stroke_.clear();
    drag(pointer);
  }

  void drag(const Pointer& pointer) override {
    if (extend(pointer, radius() / 4) && is_live()) apply();
  }

  void drop(const Pointer& pointer) override {
    if (extend(pointer, 1) || (!is_live() && !stroke_.empty())) apply();
    stroke_.clear();
  }

  void click(const Pointer& /*pointer*/) override { drop({}); }

  void cancel() override {
    if (!std::exchange(stroke_, {}).empty()) session().abandon(gesture_);
  }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    sketch.line(stroke_, kNewColour, Qt::DashLine);
    if (!pointer || !pointer->ground) return;
    sketch.area(circle(*pointer->ground, radius(), 48), kNewColour);
    sketch.dot(*pointer->ground, kNewColour, 2.5);
  }

 private:
  double radius() const { return brush_radius().value_or(20); }
  /// Growing whole cells again at every move would only flicker.
  bool is_live() const { return !makes<PaintPattern>(); }

  bool extend(const Pointer& pointer, double least) {
    if (!pointer.ground || (!stroke_.empty() && distance(stroke_.back(), *pointer.ground) < least)) return false;
    stroke_.push_back(*pointer.ground);
    return true;
  }

  void apply() {
    set_brush_radius(radius());
    session().apply(placed_at(stroke_.size() == 1 ? stroke_ : simplify(stroke_, radius() / 10), options), gesture_);
  }

  Polyline stroke_;
  Gesture gesture_ = 0;
};

}  // namespace

std::unique_ptr<Tool> brush_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<BrushTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
