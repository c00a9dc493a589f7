#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

#include "base/lists.hpp"
#include "base/monotone.hpp"
#include "document/settings/values.hpp"
#include "forms/control.hpp"
#include "session/session.hpp"

namespace cardo::app {
namespace {

/// A rising curve in the unit square. A click adds a point, a drag moves one, and a right click removes one.
class CurveControl : public Control {
 public:
  CurveControl() { setMinimumHeight(150); }

  bool is_wide() const override { return true; }

  void display(const Setting& setting) override {
    if (held_ >= 0) return;
    const Curve& curve = *std::get<Curve*>(setting.field);
    points_ = curve.empty() ? Curve{{0, 0}, {1, 1}} : curve;
    update();
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), palette().base());
    painter.setPen(QPen(palette().mid(), 1, Qt::DashLine));
    painter.drawLine(pixel_of({0, 0}), pixel_of({1, 1}));
    painter.setPen(palette().placeholderText().color());
    painter.drawText(plot(), Qt::AlignLeft | Qt::AlignTop, "New height");
    painter.drawText(plot(), Qt::AlignRight | Qt::AlignBottom, "Old height");
    QPainterPath line(pixel_of({0, curve_at(points_, 0)}));
    for (int i = 1; i <= 100; ++i) line.lineTo(pixel_of({i / 100.0, curve_at(points_, i / 100.0)}));
    painter.strokePath(line, QPen(palette().highlight(), 2));
    painter.setBrush(palette().text());
    for (const Coordinates point : points_) painter.drawEllipse(pixel_of(point), 4, 4);
  }

  void mousePressEvent(QMouseEvent* event) override {
    gesture_ = Session::new_gesture();
    const auto near = std::ranges::find_if(
        points_, [&](Coordinates point) { return QLineF(pixel_of(point), event->position()).length() < 9; });
    if (event->button() == Qt::RightButton && near != points_.end() && points_.size() > 2) {
      points_.erase(near);
      send();
    }
    if (event->button() != Qt::LeftButton) return;
    if (near != points_.end()) {
      held_ = static_cast<int>(near - points_.begin());
      return;
    }
    const Coordinates place = place_of(event->position());
    if (std::ranges::any_of(points_, [&](Coordinates point) { return std::abs(point.x - place.x) < 1.5 * kLeastGap; }))
      return;
    const auto added = points_.insert(std::ranges::lower_bound(points_, place.x, {}, &Coordinates::x), place);
    held_ = static_cast<int>(added - points_.begin());
    mouseMoveEvent(event);
  }

  void mouseMoveEvent(QMouseEvent* event) override {
    if (held_ < 0) return;
    const Coordinates low = held_ > 0 ? points_[held_ - 1] : Coordinates{-kLeastGap, 0};
    const Coordinates high = held_ + 1 < count_of(points_) ? points_[held_ + 1] : Coordinates{1 + kLeastGap, 1};
    const Coordinates place = place_of(event->position());
    if (place.x > low.x + kLeastGap / 2 && place.x < high.x - kLeastGap / 2) points_[held_].x = place.x;
    points_[held_].y = std::clamp(place.y, low.y, high.y);
    send();
  }

  void mouseReleaseEvent(QMouseEvent* /*event*/) override { held_ = -1; }

 private:
  static constexpr double kLeastGap = 0.01;

  QRectF plot() const { return QRectF(rect()).adjusted(8, 8, -8, -8); }
  QPointF pixel_of(Coordinates point) const {
    return plot().bottomLeft() + QPointF(point.x * plot().width(), -point.y * plot().height());
  }
  Coordinates place_of(QPointF pixel) const {
    const auto hundredths = [](double share) { return std::round(saturate(share) * 100) / 100; };
    return {hundredths((pixel.x() - plot().left()) / plot().width()),
            hundredths((plot().bottom() - pixel.y()) / plot().height())};
  }

  void send() {
    update();
    chosen(value_text({"", &points_}), gesture_);
  }

  Curve points_{{0, 0}, {1, 1}};
  int held_ = -1;
  Gesture gesture_ = 0;
};

}  // namespace

Control* curve_control() { return new CurveControl; }

}  // namespace cardo::app
