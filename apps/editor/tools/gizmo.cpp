#include "tools/gizmo.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "document/edit_targets.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

bool is_on_outline(const Handle& handle) { return handle.kind >= Handle::Kind::Corner; }

double stepped_by(double value, double step) { return std::round(value / step) * step; }

}  // namespace

std::vector<glm::dvec3> Gizmo::corners() const {
  constexpr std::size_t kMostCorners = 60;
  const std::vector<Item>& items = workspace_->selection();
  const Snapshot& snapshot = *workspace_->session.snapshot();
  std::vector<glm::dvec3> corners;
  if (items.size() != 1) return corners;
  if (items[0].kind == Kind::Marker) {
    for (const Vec2 at : metres(snapshot.city().placements->markers[items[0].index].points))
      corners.push_back(snapshot.on_ground(at));
  } else if (items[0].kind == Kind::Building) {
    const Building& building = snapshot.city().buildings[items[0].index];
    if (!building.sections.empty() || building.footprint.size() > 1) return corners;
    for (const Vec2 at : metres(building.footprint[0])) corners.emplace_back(at, building.base);
  }
  if (corners.size() < 2 || corners.size() > kMostCorners) corners.clear();
  return corners;
}

std::vector<Handle> Gizmo::handles() const {
  // Pixels that a wall needs for the handles of its ends, and of its middle.
  constexpr double kShortWall = 22;
  constexpr double kLongWall = 44;
  const std::vector<Item>& items = workspace_->selection();
  if (items.empty() || !is_movable(items[0].kind)) return {};
  const Viewpoint& viewpoint = workspace_->viewpoint;
  const Projector projector(viewpoint);
  const Stance stance = stance_of(items[0], *workspace_->session.snapshot());
  const glm::dvec3 aside(left_of(viewpoint.heading()) * (stance.radius + 20 * viewpoint.pixel_size(stance.foot)), 0);
  std::vector<Handle> handles;
  const auto add = [&](Handle::Kind kind, glm::dvec3 at, Vec2 shift = {0, 0}, int corner = 0) {
    if (const std::optional<Vec2> pixel = projector.pixel_of(at)) handles.push_back({kind, *pixel + shift, corner});
  };
  if (items[0].kind == Kind::Building)
    add(Handle::Kind::Height, stance.foot + glm::dvec3(0, 0, stance.height), {0, -34});
  add(Handle::Kind::Turn, stance.foot - aside);
  if (items[0].kind == Kind::Prop ? sizes_of(items[0].prop.type).usual > 0 : stance.radius > 0)
    add(Handle::Kind::Scale, stance.foot + aside);

  const std::vector<glm::dvec3> ring = corners();
  const auto pixels = [&](int wall) {
    return distance(cyclic(ring, wall), cyclic(ring, wall + 1)) / viewpoint.pixel_size(stance.foot);
  };
  for (int i = 0; i < count_of(ring); ++i) {
    if (std::max(pixels(i - 1), pixels(i)) > kShortWall) add(Handle::Kind::Corner, ring[i], {0, 0}, i);
    if (items[0].kind == Kind::Building && pixels(i) > kLongWall)
      add(Handle::Kind::Wall, mix(ring[i], cyclic(ring, i + 1), 0.5), {0, 0}, i);
  }
  return handles;
}

std::optional<Handle> Gizmo::handle_at(Vec2 pixel) const {
  for (const Handle& handle : handles()) {
    if (distance(handle.pixel, pixel) < (is_on_outline(handle) ? 7 : 12)) return handle;
  }
  return std::nullopt;
}

void Gizmo::draw(Sketch& sketch, const std::optional<Handle>& hot) const {
  for (const Handle& handle : handles()) {
    const QColor colour =
        hot && hot->kind == handle.kind && hot->corner == handle.corner ? kHoverColour : kChosenColour;
    if (handle.kind == Handle::Kind::Height) sketch.stem(handle.pixel + Vec2(0, 34), handle.pixel, kChosenColour);
    constexpr std::array kRadii{0.0, 10.0, 10.0, 10.0, 5.0, 3.5};
    constexpr std::array kSigns{"", "↕", "↻", "↔", "", ""};
    sketch.knob(handle.pixel, colour, kRadii.at(static_cast<int>(handle.kind)),
                kSigns.at(static_cast<int>(handle.kind)));
  }
}

void Gizmo::grab(const Handle& handle, Vec2 pixel) {
  const std::vector<Item>& items = workspace_->selection();
  const Snapshot& snapshot = *workspace_->session.snapshot();
  held_ = handle;
  start_ = pixel;
  gesture_ = Session::new_gesture();
  things_ = workspace_->movables();
  stance_ = stance_of(items[0], snapshot);
  corners_ = corners();
  setting_ = aimed_at(items, snapshot, items[0].kind == Kind::Marker ? Edit(SetMarker()) : SetBuilding());
  if (auto* marker = std::get_if<SetMarker>(&setting_))
    marker->markers.name = snapshot.city().placements->markers[items[0].index].name;
}

QString Gizmo::reshape(Vec2 by, const Snapping& snapping) {
  Polyline outline(corners_.begin(), corners_.end());
  Vec2& corner = outline[held_.corner];
  if (held_.kind == Handle::Kind::Wall) {
    Vec2& next = outline[(held_.corner + 1) % outline.size()];
    const Vec2 inwards = left_of(unit(next - corner));
    by = inwards * stepped_by(dot(by, inwards), std::max(0.1, snapping.grid));
    next += by;
  } else {
    by = snapped(corner + by, {}, snapping, 0, *workspace_->session.snapshot()) - corner;
  }
  corner += by;
  workspace_->session.apply(drawn_through(outline, things_.kind() == Kind::Building, setting_), gesture_);
  return QString("%1 m").arg(length(by), 0, 'f', 1);
}

QString Gizmo::drag_to(Vec2 pixel, bool snaps) {
  const Viewpoint& viewpoint = workspace_->viewpoint;
  const Snapping chosen = workspace_->aids.snapping();
  const Snapping snapping{snaps ? chosen.grid : 0, snaps ? chosen.angles : 0, false};
  const double level = is_on_outline(held_) ? corners_[held_.corner].z : stance_.foot.z;
  const Vec2 middle(stance_.foot);
  const Vec2 from = viewpoint.ray_through(start_).at_height(level);
  const Vec2 to = viewpoint.ray_through(pixel).at_height(level);
  if (is_on_outline(held_)) return reshape(to - from, snapping);
  if (held_.kind == Handle::Kind::Height) {
    const double upright = std::max(0.5, length(Vec2(viewpoint.forward())));
    const double rise = (start_.y - pixel.y) * viewpoint.pixel_size(stance_.foot) / upright;
    SetBuilding edit = std::get<SetBuilding>(setting_);
    const double height = std::clamp(std::round(stance_.height + rise), 3.0, 900.0);
    edit.height = height;
    workspace_->session.apply(edit, gesture_);
    return QString("%1 m").arg(height);
  }
  Move move;
  QString reading;
  if (held_.kind == Handle::Kind::Turn) {
    move.angle = stepped_by(angle_between(from - middle, to - middle) / radians(1), std::max(1.0, snapping.angles));
    reading = QString("%1°").arg(move.angle);
  } else if (held_.kind == Handle::Kind::Scale) {
    move.scale = std::clamp(std::round(100 * distance(to, middle) / distance(from, middle)) / 100, 0.05, 20.0);
    reading = QString("× %1").arg(move.scale);
  } else {
    move.by = snapped(middle + to - from, {}, snapping, 0, *workspace_->session.snapshot()) - middle;
    reading = QString("%1 m").arg(length(move.by), 0, 'f', 1);
  }
  workspace_->move(things_, move, gesture_);
  return reading;
}

}  // namespace cardo::app
