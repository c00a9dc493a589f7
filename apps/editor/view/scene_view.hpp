#pragma once

#include <QOpenGLWidget>

#include <QElapsedTimer>
#include "session/session.hpp"
#include "view/maps/overlay_stream.hpp"
#include "view/renderer.hpp"
#include "view/traffic/traffic_stream.hpp"

namespace cardo::app {

/// Asks for OpenGL 3.3 with anti-aliasing. Call it before the application is made.
void request_opengl();
/// Why the view could not work here; empty if it can.
QString opengl_problem();

/// Shows the session's city from a viewpoint. It takes no input.
class SceneView : public QOpenGLWidget {
 public:
  SceneView(Session& session, const Viewpoint& viewpoint, QWidget* parent);
  SceneView(const SceneView&) = delete;
  SceneView& operator=(const SceneView&) = delete;
  ~SceneView() override;

  void set_overlays(int overlays);
  void set_underlay(std::shared_ptr<const Underlay> underlay);
  /// The bits of those to show.
  void set_layers(int layers);
  /// Draws again, and finds any tiles and overlays that are now needed.
  void refresh();
  /// Whether better tiles or overlays are on their way.
  bool is_loading() const { return tiles_.is_busy() || overlay_.is_busy() || is_behind_; }
  const std::vector<KeyLine>& key() const { return overlay_.key(); }
  /// It must stay off until the session has a city.
  TrafficStream& traffic() { return traffic_; }
  /// Of the last frame, with its shadows if they were drawn again.
  DrawCounts counts() const { return counts_; }

  Signal<> drawn;

 protected:
  void initializeGL() override;
  void paintGL() override;

 private:
  void release();
  void choose();
  /// Refreshes, unless frames are slow and more tiles are about to come.
  void catch_up();

  Session* session_;
  const Viewpoint* viewpoint_;
  int overlays_ = 0;
  std::shared_ptr<const Underlay> underlay_;
  bool is_behind_ = false;
  bool is_drawing_ = false;
  qint64 frame_milliseconds_ = 0;
  QElapsedTimer since_frame_;
  SunView sun_;
  TileTree::Choice choice_;
  DrawCounts counts_;
  std::unique_ptr<Renderer> renderer_;
  QMetaObject::Connection context_watch_;
  TileStream tiles_;
  OverlayStream overlay_;
  TrafficStream traffic_;
  Connections connections_;
};

}  // namespace cardo::app
