#pragma once

#include <QPainter>

#include "document/selection.hpp"
#include "document/viewpoint.hpp"

namespace cardo::app {

inline constexpr QColor kChosenColour(255, 196, 40);
inline constexpr QColor kHoverColour(255, 255, 255);
inline constexpr QColor kNewColour(90, 210, 255);
inline constexpr QColor kDangerColour(255, 90, 80);
inline constexpr QColor kMarkerColour(235, 120, 255);

inline QPointF point_of(Vec2 pixel) { return {pixel.x, pixel.y}; }
inline Vec2 pixel_of(QPointF point) { return {point.x(), point.y()}; }

/// Draws marks over the view. Places are in metres, and sizes in pixels.
class Sketch {
 public:
  Sketch(QPainter& painter, const Viewpoint& viewpoint, const Snapshot& snapshot);

  /// Draped over the ground.
  void line(const Polyline& line, const QColor& colour, Qt::PenStyle style = Qt::SolidLine);
  void area(Polyline outline, const QColor& colour);
  void item(const Item& item, const QColor& colour);
  void marker(const Marker& marker, const QColor& colour);
  void dot(Vec2 place, const QColor& colour, double radius);

  // These take pixels.
  void stem(Vec2 from, Vec2 to, const QColor& colour);
  void knob(Vec2 pixel, const QColor& colour, double radius, const QString& sign = {});
  void box(Vec2 from, Vec2 to);
  /// Beside a pixel, and kept inside the view.
  void label(Vec2 pixel, const QString& words, const QColor& ground = QColor(20, 22, 26, 215));

  std::optional<Vec2> pixel_at(Vec2 place) const { return projector_.pixel_of(snapshot_->on_ground(place)); }

 private:
  QPainterPath path_of(const Polyline& line, std::optional<double> height = {}) const;
  void stroke(const QPainterPath& path, const QColor& colour, Qt::PenStyle style = Qt::SolidLine);
  void cage(const Polyline& outline, Interval heights, const QColor& colour);

  QPainter* painter_;
  const Viewpoint* viewpoint_;
  const Snapshot* snapshot_;
  Projector projector_;
};

}  // namespace cardo::app
