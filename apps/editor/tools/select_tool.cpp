#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Selects by click or box, and moves, turns and raises the buildings that are selected.
class SelectTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override {
    start_ = pointer;
    grip_ = grip_under(pointer);
    gesture_ = Session::new_gesture();
    if (grip_ == Grip::Box) return;
    const Building& building = first_building();
    middle_ = {centroid_of(building.footprint[0]), building.base};
    height_ = building.height();
    held_ = std::get<MoveBuilding>(aimed_at(workspace().selection(), snapshot(), MoveBuilding())).buildings;
  }

  void click(const Pointer& pointer) override {
    if (grip_ == Grip::Height || grip_ == Grip::Turn) return;
    const std::vector<Item>& old = workspace().selection();
    const bool keeps_kind = pointer.adds && !old.empty() && old[0].kind != Kind::Cell;
    const std::optional<Item> item = item_under(snapshot(), pointer.ray, keeps_kind ? old[0].kind : wanted_kind());
    workspace().select(clicked(old, item, pointer.adds));
  }

  void drag(const Pointer& pointer) override {
    corner_ = pointer.pixel;
    if (grip_ == Grip::Box) return;
    const Vec2 from = start_.ray.at_height(middle_.z);
    const Vec2 to = pointer.ray.at_height(middle_.z);
    if (grip_ == Grip::Height) {
      const Viewpoint& viewpoint = workspace().viewpoint;
      const double upright = std::max(0.5, length(Vec2(viewpoint.forward())));
      const double rise = (start_.pixel.y - pointer.pixel.y) * viewpoint.pixel_size(middle_) / upright;
      const double height = std::clamp(std::round(height_ + rise), 3.0, 900.0);
      reading_ = QString("%1 m").arg(height);
      session().apply(SetBuilding{.buildings = held_, .height = height}, gesture_);
    } else if (grip_ == Grip::Turn) {
      const double angle = std::round(angle_between(from - Vec2(middle_), to - Vec2(middle_)) / radians(1));
      reading_ = QString("%1°").arg(angle);
      session().apply(MoveBuilding{.buildings = held_, .angle = angle}, gesture_);
    } else {
      reading_ = QString("%1 m").arg(distance(from, to), 0, 'f', 1);
      session().apply(MoveBuilding{.buildings = held_, .by = coordinates_of(to - from)}, gesture_);
    }
  }

  void drop(const Pointer& pointer) override {
    corner_.reset();
    if (grip_ != Grip::Box) return;
    const Kind kind = wanted_kind().value_or(Kind::Building);
    std::vector<Item> items = items_in(snapshot(), ground_in(start_.pixel, pointer.pixel), kind);
    workspace().select(pointer.adds ? joined(workspace().selection(), items) : items);
  }

  void cancel() override {
    if (std::exchange(corner_, std::nullopt)) {
      session().abandon(gesture_);
    } else {
      workspace().select({});
    }
  }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    if (corner_ && grip_ == Grip::Box) sketch.box(start_.pixel, *corner_);
    const Grip grip = corner_ || !pointer ? grip_ : grip_under(*pointer);
    if (pointer && !corner_ && grip == Grip::Box) {
      if (const std::optional<Item> item = item_under(snapshot(), pointer->ray, wanted_kind()))
        sketch.item(*item, kHoverColour);
    }
    if (const std::optional<Handles> handles = find_handles()) {
      sketch.stem(handles->roof, handles->height, kChosenColour);
      sketch.knob(handles->height, pointer && grip == Grip::Height ? kHoverColour : kChosenColour, 10, "↕");
      sketch.knob(handles->turn, pointer && grip == Grip::Turn ? kHoverColour : kChosenColour, 10, "↻");
    }
    if (corner_ && grip_ != Grip::Box) sketch.label(*corner_ - Vec2(0, 26), reading_);
  }

 private:
  enum class Grip : std::uint8_t { Box, Move, Height, Turn };

  /// In pixels.
  struct Handles {
    Vec2 roof;
    Vec2 height;
    Vec2 turn;
  };

  /// Its one option is a lock's: the kind of feature to take.
  std::optional<Kind> wanted_kind() const { return kind_of(std::get<Lock>(options).what); }

  const Building& first_building() const { return city().buildings[workspace().selection()[0].index]; }

  std::optional<Handles> find_handles() const {
    if (workspace().selection().empty() || workspace().selection()[0].kind != Kind::Building) return std::nullopt;
    const Building& building = first_building();
    const Vec2 middle = centroid_of(building.footprint[0]);
    const Viewpoint& viewpoint = workspace().viewpoint;
    const double reach =
        length(bounds_of(building.footprint[0]).size()) / 2 + 20 * viewpoint.pixel_size({middle, building.base});
    const std::optional<Vec2> roof = pixel_at({middle, building.base + building.height()});
    const std::optional<Vec2> side = pixel_at({middle - left_of(viewpoint.heading()) * reach, building.base});
    if (!roof || !side) return std::nullopt;
    return Handles{*roof, *roof - Vec2(0, 34), *side};
  }

  Grip grip_under(const Pointer& pointer) const {
    const std::optional<Handles> handles = find_handles();
    if (!handles || pointer.adds) return Grip::Box;
    if (distance(pointer.pixel, handles->height) < kReach) return Grip::Height;
    if (distance(pointer.pixel, handles->turn) < kReach) return Grip::Turn;
    const Item under{Kind::Building, building_under(snapshot(), pointer.ray)};
    return std::ranges::count(workspace().selection(), under) > 0 ? Grip::Move : Grip::Box;
  }

  Pointer start_;
  std::optional<Vec2> corner_;  ///< The pointer, during a drag.
  Grip grip_ = Grip::Box;
  Gesture gesture_ = 0;
  BuildingTarget held_;
  glm::dvec3 middle_{0};
  double height_ = 0;
  QString reading_;
};

}  // namespace

std::unique_ptr<Tool> select_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<SelectTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
