#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Puts a building, model, prop or marker where the button goes down. A drag shows the way that it is to face.
class PlaceTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override { at_ = place_under(pointer); }
  void click(const Pointer& /*pointer*/) override { place(std::nullopt); }
  void drop(const Pointer& pointer) override { place(bearing_to(pointer)); }
  void cancel() override { at_.reset(); }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    const std::optional<Vec2> at = at_ || !pointer ? at_ : place_under(*pointer);
    if (!at || !pointer) return;
    sketch.dot(*at, kNewColour, 6);
    const std::optional<double> bearing = bearing_to(*pointer);
    if (!bearing || !pointer->ground) return;
    sketch.line({*at, *at + heading_at(*bearing) * distance(*at, *pointer->ground)}, kNewColour);
    sketch.label(pointer->pixel - Vec2(0, 26), QString("Faces %1°").arg(*bearing));
  }

 private:
  /// Only the grid counts, since nothing should stand on a node or a corner.
  std::optional<Vec2> place_under(const Pointer& pointer) const {
    if (!pointer.ground || pointer.adds) return pointer.ground;
    return snapped(*pointer.ground, {}, {workspace().aids.snapping().grid, 0, false}, 0, snapshot());
  }

  std::optional<double> bearing_to(const Pointer& pointer) const {
    if (!at_ || !pointer.ground || distance(*at_, *pointer.ground) < metres_in_reach(*at_)) return std::nullopt;
    const double step = std::max(1.0, workspace().aids.snapping().angles);
    return wrapped_bearing(std::round(angle_between(*pointer.ground - *at_, {0, 1}) / radians(step)) * step);
  }

  void place(std::optional<double> bearing) {
    const std::optional<Vec2> at = std::exchange(at_, std::nullopt);
    if (!at) return;
    if (makes<PlaceModel>() && std::get<PlaceModel>(options).model.empty()) {
      session().refused("First choose a model, in the bar above or in the Assets panel.");
      return;
    }
    Edit edit = placed_at({*at}, options);
    std::visit(
        [&](auto& operation) {
          if constexpr (requires { operation.heading; }) operation.heading = bearing;
          if constexpr (requires { operation.angle = bearing; }) {
            if (bearing) operation.angle = 180 - *bearing;
          }
        },
        edit);
    session().apply(edit, 0, [this, place = place_of(coordinates_of(*at))] {
      if (makes<AddMarker>()) {
        workspace().select({{Kind::Marker, count_of(city().placements->markers) - 1}});
        return;
      }
      workspace().select_at(Kind::Prop, {place});
      if (!makes<AddProp>() && workspace().selection().empty()) workspace().select_at(Kind::Building, {place});
    });
  }

  std::optional<Vec2> at_;
};

}  // namespace

std::unique_ptr<Tool> place_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<PlaceTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
