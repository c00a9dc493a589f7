#pragma once

#include <QTimer>
#include <QWidget>

#include "view/navigator.hpp"
#include "view/scene_view.hpp"
#include "view/sketch.hpp"

namespace cardo::app {

/// The marks and words over the view. It is a layer of its own, so that they can move without the city being drawn.
class Hud : public QWidget {
 public:
  Hud(Workspace& workspace, SceneView& scene, const Navigator& navigator, QWidget* parent);

  /// For a few seconds, or until the city changes.
  void show_refusal(const QString& reason, Vec2 pixel);
  const QString& refusal() const { return refusal_; }
  void set_marks_faults(bool marks);
  /// What the last edit has had to remove or change besides, until the next change.
  const QString& notice() const { return notice_; }

  std::function<void(Sketch&)> draw_tool;

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void draw_selection(Sketch& sketch) const;
  void draw_faults(Sketch& sketch) const;
  void draw_markers(Sketch& sketch) const;
  void draw_key(QPainter& painter) const;
  void draw_scale(QPainter& painter) const;

  Workspace* workspace_;
  const SceneView* scene_;
  const Navigator* navigator_;
  QString refusal_;
  QString notice_;
  Vec2 refusal_at_{0};
  bool marks_faults_ = false;
  QTimer fade_;
  Connections connections_;
};

}  // namespace cardo::app
