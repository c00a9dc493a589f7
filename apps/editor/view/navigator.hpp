#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <QVariantAnimation>
#include <set>

#include "session/workspace.hpp"

namespace cardo::app {

/// Where these keys ask to go: forwards, and to the left.
Vec2 wish_of(const std::set<int>& held);

/// Moves the workspace's viewpoint.
class Navigator {
 public:
  explicit Navigator(Workspace& workspace);

  CameraMode mode() const { return viewpoint_->mode; }
  void set_mode(CameraMode mode);
  void frame();
  void fly_to(Vec2 place);
  /// Takes all of a viewpoint but its size.
  void jump_to(Viewpoint viewpoint);
  bool is_flying() const { return flight_.state() == QAbstractAnimation::Running; }

  // These take pixels.
  void turn(Vec2 by);
  void pan(Vec2 from, Vec2 to);
  void zoom(double factor, Vec2 pixel);

  /// Whether a key moves the camera in this mode.
  bool takes(int key) const;
  void hold(int key, bool is_down);
  void release_keys() { held_.clear(); }

  /// A walker who is paused stands still, and lets go of the mouse.
  bool is_walking() const { return mode() == CameraMode::Walk && !is_paused_; }
  void set_paused(bool paused);

  Signal<> moved;
  Signal<> mode_changed;

 private:
  void finish_move();
  void step();

  Session* session_;
  Viewpoint* viewpoint_;
  double orbit_pitch_ = Viewpoint().pitch;
  bool is_paused_ = false;
  std::set<int> held_;
  QTimer ticks_;
  QElapsedTimer since_step_;
  QVariantAnimation flight_;
  Connections connections_;
};

}  // namespace cardo::app
