#include "tools/tool.hpp"

namespace cardo::app {

std::optional<double> Tool::brush_radius() const {
  std::optional<double> radius;
  std::visit(
      [&](const auto& edit) {
        if constexpr (requires { edit.radius; }) radius = edit.radius;
      },
      options);
  return radius;
}

void Tool::set_brush_radius(double radius) {
  std::visit(
      [&](auto& edit) {
        if constexpr (requires { edit.radius; }) edit.radius = radius;
      },
      options);
}

double Tool::metres_in_reach(Vec2 place) const {
  return kReach * workspace_->viewpoint.pixel_size(snapshot().on_ground(place));
}

std::optional<Vec2> Tool::node_under(const Pointer& pointer) const {
  if (!pointer.ground) return std::nullopt;
  const int node = node_near(snapshot(), *pointer.ground, std::max(6.0, 1.4 * metres_in_reach(*pointer.ground)));
  return node < 0 ? std::nullopt : std::optional(metres(city().network.nodes[node].at));
}

std::optional<Item> Tool::street_under(const Pointer& pointer) const {
  const int street =
      pointer.ground ? street_near(snapshot(), *pointer.ground, metres_in_reach(*pointer.ground) / 2) : -1;
  return street < 0 ? std::nullopt : std::optional(Item{Kind::Street, street});
}

Ring Tool::ground_in(Vec2 from, Vec2 to) const {
  const Box box = Box::between(from, to);
  // Over hills, the sides are not straight on the ground.
  const Polyline sides{box.low, {box.low.x, box.high.y}, box.high, {box.high.x, box.low.y}, box.low};
  Polyline outline;
  for (const Vec2 pixel : subdivide(sides, 40)) {
    const Ray ray = workspace_->viewpoint.ray_through(pixel);
    const Vec2 place = ground_under(snapshot(), ray).value_or(ray.at_height(workspace_->viewpoint.focus.z));
    outline.push_back(clamp(place, -1e5, 1e5));
  }
  outline.pop_back();
  return snap(outline);
}

std::optional<Vec2> Tool::snapped_place(const Pointer& pointer, const Polyline& drawn) const {
  if (!pointer.ground || pointer.adds) return pointer.ground;
  return snapped(*pointer.ground, drawn, workspace_->aids.snapping(), metres_in_reach(*pointer.ground), snapshot());
}

void Tool::draw_nodes(Sketch& sketch, const Pointer& pointer, const QColor& colour) const {
  if (!pointer.ground) return;
  const double radius = std::min(14 * metres_in_reach(*pointer.ground), 400.0);
  for (const Node& node : city().network.nodes) {
    if (distance(metres(node.at), *pointer.ground) < radius) sketch.dot(metres(node.at), kHoverColour, 3);
  }
  if (const std::optional<Vec2> node = node_under(pointer)) sketch.dot(*node, colour, 7);
}

}  // namespace cardo::app
