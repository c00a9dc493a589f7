#include "view/navigator.hpp"

#include "document/walking.hpp"

namespace cardo::app {

Vec2 wish_of(const std::set<int>& held) {
  const auto is_held = [&](int letter, int arrow) { return held.contains(letter) || held.contains(arrow) ? 1.0 : 0.0; };
  return {is_held(Qt::Key_W, Qt::Key_Up) - is_held(Qt::Key_S, Qt::Key_Down),
          is_held(Qt::Key_A, Qt::Key_Left) - is_held(Qt::Key_D, Qt::Key_Right)};
}

Navigator::Navigator(Workspace& workspace) : session_(&workspace.session), viewpoint_(&workspace.viewpoint) {
  ticks_.setInterval(16);
  QObject::connect(&ticks_, &QTimer::timeout, [this] { step(); });
  flight_.setDuration(450);
  flight_.setEasingCurve(QEasingCurve::InOutCubic);
  flight_.setKeyValues({{0, 0.0}, {1, 1.0}});
  connections_ += workspace.flight_wanted.listen([this](Vec2 place) { fly_to(place); });
  connections_ += session_->city_changed.listen([this](const SharedSnapshot& before, const Staleness& staleness) {
    if (!before || before->city().bounds().size() != session_->snapshot()->city().bounds().size()) {
      frame();
    } else if (staleness.everything || mode() == CameraMode::Walk) {
      finish_move();
    }
  });
}

void Navigator::finish_move() {
  if (session_->snapshot() != nullptr) viewpoint_->keep_above_ground(*session_->snapshot());
  moved();
}

void Navigator::set_mode(CameraMode mode) {
  if (session_->snapshot() != nullptr && mode != viewpoint_->mode) {
    flight_.stop();
    if (mode == CameraMode::Walk) {
      const Pose start = start_of_walk(*session_->snapshot(), {Vec2(viewpoint_->focus), viewpoint_->heading()});
      viewpoint_->focus = {start.at, 0};
      viewpoint_->yaw = angle_between({1, 0}, start.heading);
      orbit_pitch_ = std::exchange(viewpoint_->pitch, 0);
    } else if (viewpoint_->mode == CameraMode::Walk) {
      viewpoint_->pitch = orbit_pitch_;
    }
    viewpoint_->mode = mode;
    finish_move();
  }
  set_paused(false);
}

void Navigator::set_paused(bool paused) {
  is_paused_ = paused;
  held_.clear();
  mode_changed();
}

void Navigator::frame() {
  if (session_->snapshot() == nullptr) return;
  flight_.stop();
  viewpoint_->frame(*session_->snapshot());
  finish_move();
  mode_changed();
}

void Navigator::fly_to(Vec2 place) {
  static constexpr double kCloseRange = 220;
  if (mode() == CameraMode::Walk) set_mode(CameraMode::Orbit);
  flight_.stop();
  flight_.disconnect();
  QObject::connect(&flight_, &QVariantAnimation::valueChanged,
                   [this, place, from = *viewpoint_](const QVariant& share) {
                     viewpoint_->focus = {mix(Vec2(from.focus), place, share.toDouble()), 0};
                     viewpoint_->range = std::lerp(from.range, std::min(from.range, kCloseRange), share.toDouble());
                     finish_move();
                   });
  flight_.start();
}

void Navigator::jump_to(Viewpoint viewpoint) {
  flight_.stop();
  viewpoint.size = viewpoint_->size;
  *viewpoint_ = viewpoint;
  finish_move();
  set_paused(false);
}

void Navigator::turn(Vec2 by) {
  viewpoint_->turn(by);
  finish_move();
}

void Navigator::pan(Vec2 from, Vec2 to) {
  const double height = viewpoint_->focus.z;
  Vec2 by = viewpoint_->ray_through(from).at_height(height) - viewpoint_->ray_through(to).at_height(height);
  // Near the horizon, a pixel is kilometres.
  by = unit(by) * std::min(length(by), 6 * distance(from, to) * viewpoint_->pixel_size(viewpoint_->focus));
  viewpoint_->focus += glm::dvec3(by, 0);
  finish_move();
}

void Navigator::zoom(double factor, Vec2 pixel) {
  if (session_->snapshot() == nullptr || mode() == CameraMode::Walk) return;
  viewpoint_->zoom(
      factor, ground_under(*session_->snapshot(), viewpoint_->ray_through(pixel)).value_or(Vec2(viewpoint_->focus)));
  finish_move();
}

bool Navigator::takes(int key) const {
  const bool is_letter = key == Qt::Key_W || key == Qt::Key_A || key == Qt::Key_S || key == Qt::Key_D;
  return (key >= Qt::Key_Left && key <= Qt::Key_Down) || is_letter ||
         (key == Qt::Key_Shift && mode() == CameraMode::Walk);
}

void Navigator::hold(int key, bool is_down) {
  if (ticks_.isActive()) step();
  if (!is_down) {
    held_.erase(key);
    return;
  }
  held_.insert(key);
  since_step_.start();
  ticks_.start();
}

void Navigator::step() {
  constexpr double kWalkingSpeed = 4;
  constexpr double kLongestStep = 0.5;  // Seconds.
  const double seconds = std::min(static_cast<double>(since_step_.restart()) / 1000, kLongestStep);
  if (held_.empty()) ticks_.stop();
  const Vec2 wish = wish_of(held_);
  if (wish == Vec2(0) || is_paused_ || session_->snapshot() == nullptr) return;
  const Vec2 way = turned(unit(wish), viewpoint_->heading()) * seconds;
  const Vec2 from(viewpoint_->focus);
  const double speed = kWalkingSpeed * (held_.contains(Qt::Key_Shift) ? 3 : 1);
  viewpoint_->focus = {
      is_walking() ? walk(*session_->snapshot(), from, way * speed) : from + way * viewpoint_->range * 0.6, 0};
  finish_move();
}

}  // namespace cardo::app
