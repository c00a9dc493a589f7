#include "view/sketch.hpp"

#include <QPainterPath>

namespace cardo::app {
namespace {

constexpr QColor kShade(0, 0, 0, 130);

QColor faint(QColor colour) {
  colour.setAlpha(45);
  return colour;
}

}  // namespace

Sketch::Sketch(QPainter& painter, const Viewpoint& viewpoint, const Snapshot& snapshot)
    : painter_(&painter), viewpoint_(&viewpoint), snapshot_(&snapshot), projector_(viewpoint) {
  painter.setRenderHint(QPainter::Antialiasing);
}

QPainterPath Sketch::path_of(const Polyline& line, std::optional<double> height) const {
  // Qt is slow to draw a line that ends very far outside the view.
  const Box near = Box{Vec2(0), viewpoint_->size}.grown(20'000);
  QPainterPath path;
  bool is_down = false;
  for (const Vec2 at : height ? line : subdivide(line, std::max(8.0, length_of(line) / 300))) {
    const std::optional<Vec2> pixel = height ? projector_.pixel_of({at, *height}) : pixel_at(at);
    const bool was_down = std::exchange(is_down, pixel && near.contains(*pixel));
    if (!pixel || !is_down) continue;
    was_down ? path.lineTo(point_of(*pixel)) : path.moveTo(point_of(*pixel));
  }
  return path;
}

void Sketch::stroke(const QPainterPath& path, const QColor& colour, Qt::PenStyle style) {
  painter_->strokePath(path, QPen(kShade, 3.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
  painter_->strokePath(path, QPen(colour, 1.8, style, Qt::RoundCap, Qt::RoundJoin));
}

void Sketch::line(const Polyline& line, const QColor& colour, Qt::PenStyle style) {
  if (line.size() > 1) stroke(path_of(line), colour, style);
}

void Sketch::area(Polyline outline, const QColor& colour) {
  outline.push_back(outline[0]);
  const QPainterPath path = path_of(outline);
  painter_->fillPath(path, faint(colour));
  stroke(path, colour);
}

void Sketch::cage(const Polyline& outline, Interval heights, const QColor& colour) {
  const double eaves = heights.high;
  QPainterPath cage = path_of(outline, heights.low);
  for (const Vec2 at : outline) {
    const std::optional<Vec2> foot = projector_.pixel_of({at, heights.low});
    const std::optional<Vec2> head = projector_.pixel_of({at, eaves});
    if (foot && head) cage.addPolygon(QPolygonF({point_of(*foot), point_of(*head)}));
  }
  painter_->strokePath(cage, QPen(colour, 1));
  painter_->fillPath(path_of(outline, eaves), faint(colour));
  stroke(path_of(outline, eaves), colour);
}

void Sketch::marker(const Marker& marker, const QColor& colour) {
  const Pose start{metres(marker.points[0]), heading_at(marker.bearing)};
  if (marker.kind == Marker::Kind::Area) area(metres(marker.points), colour);
  if (marker.kind == Marker::Kind::Path) line(metres(marker.points), colour);
  if (marker.kind == Marker::Kind::Point)
    line({start.at, start.offset(18 * viewpoint_->pixel_size(snapshot_->on_ground(start.at)), 0)}, colour);
  dot(start.at, colour, 5);
}

void Sketch::item(const Item& item, const QColor& colour) {
  if (item.kind == Kind::Building) {
    const Building& building = snapshot_->city().buildings[item.index];
    cage(loop_of(building.footprint[0]), {building.base, building.level_of(building.floors())}, colour);
  }
  if (item.kind == Kind::Prop)
    cage(outlines_of(item, *snapshot_)[0], {item.prop.ground, item.prop.ground + item.prop.height}, colour);
  if (item.kind == Kind::Marker) marker(snapshot_->city().placements->markers[item.index], colour);
  if (item.kind == Kind::Building || item.kind >= Kind::Prop) return;
  QPainterPath path;
  for (const Polyline& outline : outlines_of(item, *snapshot_)) path.addPath(path_of(outline));
  painter_->fillPath(path, faint(colour));
  stroke(path, colour);
}

void Sketch::dot(Vec2 place, const QColor& colour, double radius) {
  if (const std::optional<Vec2> pixel = pixel_at(place)) knob(*pixel, colour, radius);
}

void Sketch::stem(Vec2 from, Vec2 to, const QColor& colour) {
  QPainterPath path(point_of(from));
  path.lineTo(point_of(to));
  stroke(path, colour);
}

void Sketch::knob(Vec2 pixel, const QColor& colour, double radius, const QString& sign) {
  painter_->setPen(QPen(QColor(20, 22, 26), 1.3));
  painter_->setBrush(colour);
  painter_->drawEllipse(point_of(pixel), radius, radius);
  if (!sign.isEmpty())
    painter_->drawText(QRectF(point_of(pixel - 2 * radius), point_of(pixel + 2 * radius)), Qt::AlignCenter, sign);
}

void Sketch::box(Vec2 from, Vec2 to) {
  QPainterPath path;
  path.addRect(QRectF(point_of(from), point_of(to)).normalized());
  painter_->fillPath(path, faint(kChosenColour));
  stroke(path, kChosenColour, Qt::DashLine);
}

void Sketch::label(Vec2 pixel, const QString& words, const QColor& ground) {
  QRectF text = painter_->boundingRect(QRectF(0, 0, 340, 1000), Qt::TextWordWrap, words);
  const Vec2 room = viewpoint_->size - Vec2(text.width(), text.height()) - 10.0;
  text.moveTopLeft(point_of(max(Vec2(10), min(pixel + Vec2(20, -text.height() / 2), room))));
  painter_->setPen(Qt::NoPen);
  painter_->setBrush(ground);
  painter_->drawRoundedRect(text.adjusted(-6, -3, 6, 3), 4, 4);
  painter_->setPen(Qt::white);
  painter_->drawText(text, Qt::TextWordWrap, words);
}

}  // namespace cardo::app
