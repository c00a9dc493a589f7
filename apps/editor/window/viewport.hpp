#pragma once

#include <QWidget>

#include "tools/tool.hpp"
#include "view/navigator.hpp"
#include "view/scene_view.hpp"
#include "window/hud.hpp"

namespace cardo::app {

/// The view of the city with its marks. It shares the mouse and keys out between the camera and a tool.
class Viewport : public QWidget {
 public:
  explicit Viewport(Workspace& workspace);

  void set_tool(Tool* tool);
  void set_overlays(int overlays);

  Navigator& navigator() { return navigator_; }
  SceneView& scene() { return *scene_; }
  Hud& hud() { return *hud_; }
  /// The ground under the pointer, or else in the middle of the view.
  Vec2 place_pointed_at() const;

 protected:
  bool event(QEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void keyReleaseEvent(QKeyEvent* event) override;

 private:
  enum class Hold : std::uint8_t { Nothing, Pressed, Dragging, Turning, Panning };

  bool has_tool() const;
  std::optional<Pointer> pointer() const;
  void track(const QMouseEvent& event);
  void look(Vec2 from, Vec2 to);
  void let_go();

  Workspace* workspace_;
  Navigator navigator_;
  SceneView* scene_;
  Hud* hud_;
  Tool* tool_ = nullptr;
  Hold hold_ = Hold::Nothing;
  Qt::MouseButton held_button_ = Qt::NoButton;
  Vec2 pressed_at_{0};
  std::optional<Vec2> pixel_;
  bool adds_ = false;
  Connections connections_;
};

}  // namespace cardo::app
