#include "panels/diagrams.hpp"

#include "generate/generate.hpp"
#include "mesh/far/ground_painting.hpp"
#include "view/maps/overlays.hpp"

namespace cardo::app {
namespace {

void draw_land(MapPainter& painter, const City& city) {
  const CityDetail detail(city);
  const Ground& ground = detail.ground;
  painter.draw(paint_ground({.box = painter.box(), .woods = true, .roofs = true}, detail, MaterialBook()));
  painter.shade(160, [&](Vec2 at) {
    const Vec2 to_sun(-9, 9);
    const double slope = (ground.height_at(at + to_sun) - ground.height_at(at - to_sun)) / 25;
    const auto alpha = static_cast<int>(200 * std::tanh(2.2 * std::abs(slope)));
    return slope > 0 ? QColor(10, 15, 30, alpha) : QColor(255, 250, 225, alpha * 2 / 3);
  });
}

void draw_town(MapPainter& painter, const City& city) {
  const double side = painter.box().size().x;
  const QColor ink(0x33363c);
  painter.fill({ring_of(painter.box())}, QColor(0xf1eee6));
  for (const Block& block : city.blocks) {
    if (block.use == Use::Park) painter.fill(block.shape.rings, QColor(0x9cc98a));
    if (side > 1000 && is_built(block.use) && block.district != city.districts->countryside())
      painter.fill(block.shape.rings, district_colour(city.districts, block.district));
  }
  if (side < 300) {
    for (const Building& building : city.buildings) painter.fill(building.footprint, QColor(0xd9a184));
    for (const Lot& lot : city.lots) painter.outline(lot.shape.rings, ink, 0.6 * painter.pixel());
  }
  for (const Street& street : city.network.streets) {
    const bool is_local = street.kind == StreetClass::Local;
    painter.line(metres(street.points), is_local || side < 300 ? ink : QColor(0xc2452d),
                 street.section.width * (side < 400 || !is_local ? 1 : 0.6));
  }
}

}  // namespace

QImage draw_example(const Example& example, int pixels, Context& context) {
  const City city = generate(example.recipe, {}, context);
  QImage image(pixels, pixels, QImage::Format_RGB32);
  // The very middle of a town is its least usual part.
  MapPainter painter(image, Box::around(example.side < 300 ? Vec2(150, 110) : Vec2(0), example.side / 2));
  example.recipe.has_town() ? draw_town(painter, city) : draw_land(painter, city);
  return image;
}

void draw_cross_section(QPainter& painter, const QRectF& area, const Profile& profile) {
  const double width = 2 * (profile.pavement + profile.parking) + profile.lanes * profile.lane_width + profile.median;
  const double scale = area.width() / std::max(width, 26.0);
  const double road = area.bottom() - 2 * painter.fontMetrics().height() - 10;
  double left = area.center().x() - width * scale / 2;
  const auto strip = [&](double metres, QRgb colour, double kerb, QRgb car = 0) {
    if (metres <= 0) return;
    const QRectF slab(left, road - kerb, metres * scale - 1, 7 + kerb);
    painter.fillRect(slab, QColor(colour));
    if (car != 0) {
      painter.fillRect(QRectF(slab.center().x() - 0.85 * scale, road - 0.95 * scale, 1.7 * scale, 0.8 * scale),
                       QColor(car));
      painter.fillRect(QRectF(slab.center().x() - 0.65 * scale, road - 1.5 * scale, 1.3 * scale, 0.6 * scale),
                       QColor(car).darker());
    }
    if (slab.width() > 16)
      painter.drawText(QRectF(left - 20, road + 8, slab.width() + 40, 40), Qt::AlignHCenter,
                       QString::number(metres, 'g', 2));
    left += metres * scale;
  };
  const auto tree = [&](double x) {
    if (profile.trees <= 0) return;
    painter.fillRect(QRectF(x - 1, road - 3 * scale, 2, 3 * scale), QColor(0x8a6a48));
    painter.save();
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(90, 160, 80, static_cast<int>(70 + 185 * profile.trees)));
    painter.drawEllipse(QPointF(x, road - 4 * scale), 1.5 * scale, 1.6 * scale);
    painter.restore();
  };
  tree(left + 0.7 * profile.pavement * scale);
  tree(left + (width - 0.7 * profile.pavement) * scale);
  strip(profile.pavement, 0xb9b6ae, 3);
  strip(profile.parking, 0x74777d, 0, 0x8b93a0);
  for (int lane = 0; lane < profile.lanes; ++lane) {
    if (lane == profile.lanes / 2)
      strip(profile.median, profile.median >= 2.5 ? 0x5aa050 : 0xb9b6ae, profile.median >= 1 ? 3 : 0);
    strip(profile.lane_width, 0x5a5d63, 0, 0x5ac8fa);
  }
  strip(profile.parking, 0x74777d, 0, 0x8b93a0);
  strip(profile.pavement, 0xb9b6ae, 3);
  painter.drawText(area, Qt::AlignHCenter | Qt::AlignBottom, QString("%1 m in all").arg(width, 0, 'f', 1));
}

}  // namespace cardo::app
