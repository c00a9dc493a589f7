#include "view/maps/map_painter.hpp"

#include <QPainterPath>

namespace cardo::app {
namespace {

QPolygonF points_of(const Polyline& line) {
  QPolygonF points;
  points.reserve(static_cast<qsizetype>(line.size()));
  for (const Vec2 at : line) points.emplace_back(at.x, at.y);
  return points;
}

}  // namespace

QColor colour_of(Colour linear) { return {to_srgb(linear.r), to_srgb(linear.g), to_srgb(linear.b)}; }

MapPainter::MapPainter(QImage& image, const Box& box)
    : painter_(&image), box_(box), pixel_(box.size().x / image.width()) {
  painter_.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
  const double dpr = image.devicePixelRatio();
  painter_.scale(image.width() / dpr / box.size().x, -image.height() / dpr / box.size().y);
  painter_.translate(-box.low.x, -box.high.y);
}

void MapPainter::fill(const Polygon& polygon, const QColor& colour) {
  QPainterPath path;
  for (const Ring& ring : polygon) path.addPolygon(points_of(metres(ring)));
  painter_.fillPath(path, colour);
}

void MapPainter::outline(const Polygon& polygon, const QColor& colour, double width) {
  painter_.setPen(QPen(colour, width));
  painter_.setBrush(Qt::NoBrush);
  for (const Ring& ring : polygon) painter_.drawPolygon(points_of(metres(ring)));
}

void MapPainter::line(const Polyline& line, const QColor& colour, double width) {
  if (length_of(line) == 0) {
    dot(line[0], colour, width / 2);
    return;
  }
  painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  painter_.drawPolyline(points_of(line));
}

void MapPainter::dot(Vec2 at, const QColor& colour, double radius) {
  painter_.setPen(Qt::NoPen);
  painter_.setBrush(colour);
  painter_.drawEllipse(QPointF(at.x, at.y), radius, radius);
}

void MapPainter::draw(const Image& picture) {
  const QImage view(reinterpret_cast<const uchar*>(picture.values().data()), picture.columns(), picture.rows(),
                    QImage::Format_RGBA8888);
  painter_.save();
  painter_.scale(1, -1);
  painter_.drawImage(QRectF(box_.low.x, -box_.high.y, box_.size().x, box_.size().y), view);
  painter_.restore();
}

void MapPainter::lay(const QImage& picture, const Pose& middle, double width, double opacity) {
  const Vec2 across = middle.heading * (width / picture.width());
  painter_.save();
  painter_.setOpacity(opacity);
  painter_.setTransform({across.x, across.y, across.y, -across.x, middle.at.x, middle.at.y}, true);
  painter_.drawImage(QPointF(picture.width(), picture.height()) / -2, picture);
  painter_.restore();
}

void MapPainter::shade(int samples, const std::function<QColor(Vec2)>& colour_at) {
  const Vec2 step = box_.size() / (samples - 1.0);
  QImage coarse(samples, samples, QImage::Format_ARGB32);
  for (int row = 0; row < samples; ++row) {
    for (int column = 0; column < samples; ++column)
      coarse.setPixel(column, row, colour_at(box_.low + step * Vec2(column, row)).rgba());
  }
  const Vec2 low = box_.low - step / 2.0;
  painter_.drawImage(QRectF(low.x, low.y, step.x * samples, step.y * samples), coarse);
}

}  // namespace cardo::app
