#include "view/maps/overlay_stream.hpp"

namespace cardo::app {
namespace {

/// It changes only in steps as the camera moves.
Box box_for(const Viewpoint& viewpoint, const Box& bounds) {
  const double reach =
      viewpoint.mode == CameraMode::Map ? 0.6 * std::max(1.0, viewpoint.size.x / viewpoint.size.y) : 1.3;
  const double wanted = viewpoint.mode == CameraMode::Walk ? 200 : std::max(100.0, reach * viewpoint.range);
  const double radius = std::pow(1.4, std::ceil(std::log(wanted) / std::log(1.4)));
  const Box box = Box::around(round(Vec2(viewpoint.focus) * 4.0 / radius) * radius / 4.0, radius);
  return box.cut_to(bounds);
}

void paint_underlay(MapPainter& painter, const Underlay& underlay) {
  if (!underlay.picture.isNull())
    painter.lay(underlay.picture, {place_of(underlay.centre), direction_at(radians(underlay.angle))}, underlay.width,
                underlay.opacity);
  if (underlay.grid == 0) return;
  double step = underlay.grid;
  while (step < 14 * painter.pixel()) step *= 5;
  const Box& box = painter.box();
  const QColor ink(255, 255, 255, 90);
  for (int i = ceil_to_int(box.low.x / step); i * step < box.high.x; ++i)
    painter.line({{i * step, box.low.y}, {i * step, box.high.y}}, ink, 1.2 * painter.pixel());
  for (int i = ceil_to_int(box.low.y / step); i * step < box.high.y; ++i)
    painter.line({{box.low.x, i * step}, {box.high.x, i * step}}, ink, 1.2 * painter.pixel());
}

}  // namespace

void OverlayStream::follow(const SharedSnapshot& snapshot, const Viewpoint& viewpoint, int overlays,
                           const std::shared_ptr<const Underlay>& underlay) {
  overlays &= ~kFaultsOverlay;
  const bool is_blank = overlays == 0 && !underlay;
  const Box box = is_blank ? snapshot->city().bounds() : box_for(viewpoint, snapshot->city().bounds());
  const std::tuple asked(overlays, box.low, box.high);
  if (asked == asked_ && underlay == underlay_ && (overlays == 0 || snapshot_.lock() == snapshot)) return;
  asked_ = asked;
  underlay_ = underlay;
  snapshot_ = snapshot;
  worker_.run([=, this](const std::atomic<bool>& /*stop*/) -> Worker::Finish {
    Sheet sheet{{}, box};
    std::vector<KeyLine> key;
    if (!is_blank) {
      const glm::ivec2 pixels(ceil(box.size() * (2048 / std::max(box.size().x, box.size().y))));
      sheet.picture = QImage(pixels.x, pixels.y, QImage::Format_ARGB32_Premultiplied);
      sheet.picture.fill(Qt::transparent);
      MapPainter painter(sheet.picture, box);
      if (underlay) paint_underlay(painter, *underlay);
      key = paint_overlays(painter, *snapshot, overlays);
    }
    return [this, sheet, key] {
      ready_ = sheet;
      key_ = key;
      on_ready_();
    };
  });
}

}  // namespace cardo::app
