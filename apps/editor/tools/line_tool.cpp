#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Lays a straight street between two places, or between two nodes.
class LineTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override {
    from_.reset();
    from_ = end_under(pointer);
  }

  void click(const Pointer& /*pointer*/) override {
    from_.reset();
    session().refused(joins() ? "Hold the button down, and drag from one node to another."
                              : "Hold the button down, and drag a line.");
  }

  void drop(const Pointer& pointer) override {
    const std::optional<Vec2> to = end_under(pointer);
    const std::optional<Vec2> from = std::exchange(from_, std::nullopt);
    if (!from || !to) {
      session().refused(joins() ? "Both ends must be on nodes." : "Both ends must be on the map.");
      return;
    }
    const Coordinates start = coordinates_of(*from);
    const Coordinates end = coordinates_of(*to);
    session().apply(joins() ? Edit(JoinNodes{start, end, street()}) : AddStreet{start, end, street()});
  }

  void cancel() override { from_.reset(); }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (!pointer || !pointer->ground) return;
    if (joins()) draw_nodes(sketch, *pointer, kNewColour);
    const Vec2 to = end_under(*pointer).value_or(*pointer->ground);
    if (!from_ || distance(*from_, to) < 1) return;
    if (!joins()) sketch.line({street_beyond(*from_, to), street_beyond(to, *from_)}, kNewColour, Qt::DashLine);
    sketch.area(strip({*from_, to}, street().width.value_or(12) / 2), kNewColour);
    sketch.label(pointer->pixel - Vec2(0, 26), qt(measures_of({*from_, to}, snapshot())));
  }

 private:
  bool joins() const { return makes<JoinNodes>(); }
  const StreetChoices& street() const {
    return joins() ? std::get<JoinNodes>(options).street : std::get<AddStreet>(options).street;
  }
  std::optional<Vec2> end_under(const Pointer& pointer) const {
    return joins() ? node_under(pointer) : snapped_place(pointer, from_ ? Polyline{*from_} : Polyline());
  }

  /// About where the line will stop, going on from one of its ends.
  Vec2 street_beyond(Vec2 end, Vec2 other) const {
    const Vec2 step = unit(end - other) * 3.0;
    for (int i = 0; i < 130; ++i, end += step) {
      if (street_near(snapshot(), end, 0) >= 0) break;
    }
    return end;
  }

  std::optional<Vec2> from_;
};

}  // namespace

std::unique_ptr<Tool> line_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<LineTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
