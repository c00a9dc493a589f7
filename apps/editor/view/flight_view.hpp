#pragma once

#include <QElapsedTimer>
#include <QOpenGLWidget>
#include <QTimer>
#include <memory>
#include <set>

#include "session/signal.hpp"
#include "view/renderer.hpp"
#include "view/tiles/flight_stream.hpp"
#include "view/traffic/traffic_stream.hpp"

namespace cardo::app {

/// Flies over the endless world by the keys and the mouse.
class FlightView : public QOpenGLWidget {
 public:
  /// Throws `InputError` for settings that need a bounded map.
  FlightView(Recipe recipe, Inputs inputs);
  FlightView(const FlightView&) = delete;
  FlightView& operator=(const FlightView&) = delete;
  ~FlightView() override;

  /// In the world's coordinates.
  const Viewpoint& viewpoint() const { return viewpoint_; }
  const FlightStream& stream() const { return stream_; }
  TrafficStream& traffic() { return traffic_; }
  void go_to(Vec2 place);

  Signal<> changed;
  Signal<const QString&> failed;

 protected:
  void initializeGL() override;
  void paintGL() override;
  void keyPressEvent(QKeyEvent* event) override;
  void keyReleaseEvent(QKeyEvent* event) override;
  void focusOutEvent(QFocusEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;

 private:
  void release();
  void step();
  /// Keeps the camera over the ground, and asks for the tiles round it.
  void follow_camera();
  void catch_up();
  double radius() const { return std::clamp(2.2 * viewpoint_.range, 700.0, 2400.0); }

  Viewpoint viewpoint_{.range = 600, .pitch = radians(-32)};
  std::set<int> held_;
  QPointF pointer_;
  QTimer ticks_;
  QElapsedTimer since_step_;
  QElapsedTimer since_frame_;
  qint64 frame_milliseconds_ = 0;
  bool is_drawing_ = false;
  std::unique_ptr<Renderer> renderer_;
  QMetaObject::Connection context_watch_;
  FlightStream stream_;
  TrafficStream traffic_;  ///< It uses the stream's world.
};

}  // namespace cardo::app
