#pragma once

#include <QImage>
#include <QPainter>

#include "base/image.hpp"
#include "geometry/polygon.hpp"
#include "geometry/polyline.hpp"
#include "materials/colour.hpp"

namespace cardo::app {

QColor colour_of(Colour linear);

/// Paints on a picture in metres. The picture covers a box, with north at the top.
class MapPainter {
 public:
  MapPainter(QImage& image, const Box& box);

  const Box& box() const { return box_; }
  /// Metres.
  double pixel() const { return pixel_; }

  void fill(const Polygon& polygon, const QColor& colour);
  void outline(const Polygon& polygon, const QColor& colour, double width);
  void line(const Polyline& line, const QColor& colour, double width);
  void dot(Vec2 at, const QColor& colour, double radius);
  /// Stretches a picture over the whole box.
  void draw(const Image& picture);
  /// Lays a picture so many metres wide, with its middle at a pose and its top to the left of that.
  void lay(const QImage& picture, const Pose& middle, double width, double opacity);
  /// Blends between colours at so many samples each way, the outermost of which lie on the box's sides.
  void shade(int samples, const std::function<QColor(Vec2)>& colour_at);

 private:
  QPainter painter_;
  Box box_;
  double pixel_;
};

}  // namespace cardo::app
