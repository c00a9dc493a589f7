#include "edit/repair/street_insertion.hpp"
#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Lays a street, a motorway or a railway through the places that are clicked.
class DrawTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override { points_ = with_next(pointer); }

  /// The points stay until the street is there, so that one that is refused can be mended.
  bool finish() override {
    if (points_.size() < 2) return false;
    Edit edit = options;
    std::visit(
        [&](auto& operation) {
          if constexpr (requires { operation.points; }) operation.points = point_list_of(points_);
        },
        edit);
    session().apply(edit, 0, [this] { points_.clear(); });
    return true;
  }

  void erase(const std::optional<Pointer>& /*pointer*/) override {
    if (!points_.empty()) points_.pop_back();
  }

  void cancel() override { points_.clear(); }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (pointer) draw_nodes(sketch, *pointer, kNewColour);
    const Polyline line = pointer ? with_next(*pointer) : points_;
    const auto* street = std::get_if<DrawStreet>(&options);
    const bool is_curved = street != nullptr && street->shape == StreetShape::Curved;
    sketch.line(is_curved && line.size() > 2 ? curve_through(line) : line, kNewColour);
    for (const Vec2 at : points_) sketch.dot(at, kNewColour, 5);
  }

 private:
  Polyline with_next(const Pointer& pointer) const {
    Polyline points = points_;
    const std::optional<Vec2> node = node_under(pointer);
    const std::optional<Vec2> next = node ? node : pointer.ground;
    if (next && (points.empty() || distance(points.back(), *next) > 3)) points.push_back(*next);
    return points;
  }

  Polyline points_;
};

}  // namespace

std::unique_ptr<Tool> draw_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<DrawTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
