#include "base/lists.hpp"
#include "document/setting_places.hpp"
#include "tools/catalogue.hpp"

namespace cardo::app {
namespace {

/// Drags the places that settings name. Each is a pin, whose head is its handle.
class PinTool : public Tool {
 public:
  using Tool::Tool;

  void press(const Pointer& pointer) override {
    held_ = pin_under(pointer);
    if (held_ >= 0) grasp_ = pins()[held_].foot - pointer.pixel;
  }

  void drag(const Pointer& pointer) override {
    if (held_ >= 0) goal_ = ground_under(snapshot(), workspace().viewpoint.ray_through(pointer.pixel + grasp_));
  }

  void drop(const Pointer& pointer) override {
    drag(pointer);
    if (goal_) move(held_, coordinates_of(round(*goal_)));
    cancel();
  }

  void cancel() override { goal_.reset(); }

  void erase(const std::optional<Pointer>& pointer) override {
    if (pointer) move(pin_under(*pointer), std::nullopt);
  }

  void draw(Sketch& sketch, const std::optional<Pointer>& pointer) const override {
    const std::vector<Pin> all = pins();
    const int hot = goal_ || !pointer ? held_ : pin_under(*pointer);
    for (int i = 0; i < count_of(all); ++i) {
      const Pin& pin = all[i];
      if (!pin.is_seen) continue;
      const QColor colour = pin.spot.is_pinned ? kChosenColour : kNewColour;
      if (pin.spot.radius) sketch.area(circle(pin.spot.at, *pin.spot.radius, 64), colour);
      sketch.stem(pin.foot, pin.head, colour);
      sketch.knob(pin.head, pointer && i == hot ? kHoverColour : colour, 8);
      sketch.label(pin.head, qt(pin.spot.label));
    }
  }

 private:
  struct Pin {
    SettingPlace spot;
    bool is_seen = false;
    Vec2 foot{0};
    Vec2 head{0};
  };

  std::vector<Pin> pins() const {
    std::vector<Pin> pins;
    for (SettingPlace& spot : setting_places_of(session().settings(), city().districts->sites)) {
      if (goal_ && held_ == count_of(pins)) spot.at = *goal_;
      const std::optional<Vec2> foot = pixel_at(snapshot().on_ground(spot.at));
      Vec2 head = foot.value_or(Vec2(0)) - Vec2(0, 28);
      // Pins at one place stand on each other.
      while (std::ranges::any_of(pins, [&](const Pin& other) { return distance(other.head, head) < 20; })) head.y -= 26;
      pins.push_back({std::move(spot), foot.has_value(), foot.value_or(Vec2(0)), head});
    }
    return pins;
  }

  int pin_under(const Pointer& pointer) const {
    const std::vector<Pin> all = pins();
    for (int i = 0; i < count_of(all); ++i) {
      if (all[i].is_seen && distance(all[i].head, pointer.pixel) < kReach) return i;
    }
    return -1;
  }

  void move(int index, std::optional<Coordinates> place) {
    const std::vector<SettingPlace> places = setting_places_of(session().settings(), city().districts->sites);
    if (index < 0 || index >= count_of(places)) return;
    places[index].move(place);
    session().commit_settings(places[index].label);
  }

  int held_ = -1;
  Vec2 grasp_{0};  ///< Pixels from the pointer to the foot of the pin that it holds.
  std::optional<Vec2> goal_;
};

}  // namespace

std::unique_ptr<Tool> pin_tool(Workspace& workspace, Edit edit) {
  return std::make_unique<PinTool>(workspace, std::move(edit));
}

}  // namespace cardo::app
