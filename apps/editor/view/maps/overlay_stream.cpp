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

}  // namespace

void OverlayStream::follow(const SharedSnapshot& snapshot, const Viewpoint& viewpoint, int overlays) {
  overlays &= ~kFaultsOverlay;
  const Box box = overlays == 0 ? snapshot->city().bounds() : box_for(viewpoint, snapshot->city().bounds());
  const std::tuple asked(overlays, box.low, box.high);
  if (asked == asked_ && (overlays == 0 || snapshot_.lock() == snapshot)) return;
  asked_ = asked;
  snapshot_ = snapshot;
  worker_.run([=, this](const std::atomic<bool>& /*stop*/) -> Worker::Finish {
    Sheet sheet{{}, box};
    std::vector<KeyLine> key;
    if (overlays != 0) {
      const glm::ivec2 pixels(ceil(box.size() * (2048 / std::max(box.size().x, box.size().y))));
      sheet.picture = QImage(pixels.x, pixels.y, QImage::Format_ARGB32_Premultiplied);
      sheet.picture.fill(Qt::transparent);
      MapPainter painter(sheet.picture, box);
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
