#include "view/maps/overlays.hpp"

#include <set>

#include "base/lists.hpp"
#include "edit/operations/cells.hpp"
#include "generate/streets/local_streets/guides.hpp"
#include "session/text.hpp"

namespace cardo::app {
namespace {

QColor faded(QColor colour, int alpha) {
  colour.setAlpha(alpha);
  return colour;
}

class OverlayPainter {
 public:
  OverlayPainter(MapPainter& painter, const Snapshot& snapshot)
      : painter_(&painter), snapshot_(&snapshot), city_(&snapshot.city()), pixel_(painter.pixel()) {}

  std::vector<KeyLine> key() && { return std::move(key_); }

  void biomes() {
    const std::array<QColor, kBiomeCount> colours{0xf0d878, 0x8fd14f, 0x14663c, 0x8a7f8d, 0xffffff};
    painter_->shade(256, [&](Vec2 at) {
      const Habitat habitat = snapshot_->detail().biomes.at(at);
      const auto strongest = std::ranges::max_element(habitat.weights) - habitat.weights.begin();
      return faded(colours.at(strongest), city_->terrain->shore.at(at) < 0 ? 0 : 170);
    });
    for (int i = 0; i < kBiomeCount; ++i) key_.push_back({qt(kBiomeNames.at(i)), colours.at(i)});
  }

  void districts() {
    std::set<int> used;
    for (const Block& block : city_->blocks) {
      if (block.district == city_->districts->countryside()) continue;
      used.insert(block.district);
      if (is_near(block.shape.rings))
        painter_->fill(block.shape.rings, faded(district_colour(city_->districts, block.district), 140));
    }
    for (const int index : used)
      key_.push_back({qt(city_->districts->list[index].name), district_colour(city_->districts, index)});
  }

  void lots() {
    for (const int lot : snapshot_->detail().index.lots_near(painter_->box()))
      painter_->outline(city_->lots[lot].shape.rings, Qt::white, 1.5 * pixel_);
  }

  void graph() {
    const std::array<QColor, 3> colours{0xff5d47, 0xffb224, 0xf4f4f4};
    for (const int index : snapshot_->detail().index.streets_near(painter_->box())) {
      const Street& street = city_->network.streets[index];
      painter_->line(metres(street.points),
                     colours.at(street.kind == StreetClass::Highway ? 0 : std::min(2, static_cast<int>(street.kind))),
                     std::max(2.0, 3.5 * pixel_));
    }
    for (const Node& node : city_->network.nodes) {
      if (!painter_->box().contains(metres(node.at))) continue;
      painter_->dot(metres(node.at), Qt::white, std::max(3.0, 5 * pixel_));
      painter_->dot(metres(node.at), QColor(0x1d6fe0), std::max(2.2, 3.6 * pixel_));
    }
    for (int i = 0; i < 3; ++i) key_.push_back({qt(name_of(static_cast<StreetClass>(i))), colours.at(i)});
  }

  void cells() {
    for (const Cell& cell : snapshot_->cells()) {
      if (is_near(cell.outline)) painter_->outline(cell.outline, QColor(0x45d7e8), std::max(3.0, 3 * pixel_));
    }
  }

  void guides(bool directions, bool attractors) {
    Guides all;
    for (const Cell& cell : snapshot_->cells()) {
      if (!is_near(cell.outline)) continue;
      Guides own = guides_of(cell, *city_, style_of(cell, *city_), snapshot_->inputs());
      append(all.directions, std::move(own.directions));
      append(all.attractors, std::move(own.attractors));
    }
    const QColor along(0xffe14d);
    const QColor across(0x4de1ff);
    const QColor point(0xff4dd2);
    for (const Pose& pose : directions ? all.directions : std::vector<Pose>()) {
      painter_->line({pose.offset(-8, 0), pose.offset(8, 0)}, along, std::max(1.5, 2.5 * pixel_));
      painter_->line({pose.offset(0, -4), pose.offset(0, 4)}, across, std::max(1.5, 2.5 * pixel_));
    }
    for (const Vec2 at : attractors ? all.attractors : Polyline()) painter_->dot(at, point, std::max(3.5, 4 * pixel_));
    if (directions && all.directions.empty()) key_.push_back({"No cell here uses the growth method"});
    if (directions && !all.directions.empty()) append(key_, {{"along blocks", along}, {"across blocks", across}});
    if (attractors && all.attractors.empty()) key_.push_back({"No cell here uses the colonization method"});
    if (attractors && !all.attractors.empty()) key_.push_back({"attraction point", point});
  }

  void paint() {
    const Districts& districts = city_->districts;
    if (districts.painted_heights.empty() && districts.no_build.empty()) return;
    const QColor forbidden(0xe5484d);
    const auto of_height = [](double height) {
      return QColor::fromHsvF(static_cast<float>(0.55 + 0.3 * saturate(height / 150)), 0.7F, 1);
    };
    painter_->shade(512, [&](Vec2 at) {
      if (districts.distance_to_no_build(at) < 0) return faded(forbidden, 130);
      const std::optional<double> height = districts.painted_height_at(at);
      return height ? faded(of_height(*height), 110) : QColor(Qt::transparent);
    });
    if (!districts.no_build.empty()) key_.push_back({"no building", forbidden});
    if (!districts.painted_heights.empty())
      append(key_, {{"painted low", of_height(0)}, {"painted high", of_height(150)}});
  }

  void locks() {
    const QColor gold(255, 200, 40, 150);
    for (const Block& block : city_->blocks) {
      if (block.locked) painter_->fill(block.shape.rings, gold);
    }
    for (const Building& building : city_->buildings) {
      if (!building.locked) continue;
      painter_->fill(building.footprint, gold);
      painter_->outline(building.footprint, gold, 1.5);
    }
    for (const Street& street : city_->network.streets) {
      if (street.locked) painter_->line(metres(street.points), gold, street.section.width);
    }
    key_.push_back({"locked", faded(gold, 255)});
  }

 private:
  bool is_near(const Polygon& polygon) const { return bounds_of(polygon[0]).meets(painter_->box()); }

  MapPainter* painter_;
  const Snapshot* snapshot_;
  const City* city_;
  double pixel_;
  std::vector<KeyLine> key_;
};

}  // namespace

QColor district_colour(const Districts& districts, int index) {
  const District& district = districts.list[index];
  if (district.colour) {
    // The pure colours of a painted map would glare.
    const QColor pure(*district.colour);
    return QColor::fromHsv(pure.hue(), std::min(pure.saturation(), 165), std::min(pure.value(), 235));
  }
  const std::array<QColor, 6> by_zone{0xe5484d, 0xf59e2b, 0x3b9eff, 0x9a6ae0, 0xf2e14c, 0x63c174};
  const QColor colour = by_zone.at(static_cast<int>(district.zone));
  const auto alike = std::ranges::count(std::span(districts.list).first(index), district.zone, &District::zone);
  return QColor::fromHsv((colour.hue() + 95 * static_cast<int>(alike)) % 360, colour.saturation(), colour.value());
}

std::vector<KeyLine> paint_overlays(MapPainter& painter, const Snapshot& snapshot, int overlays) {
  const auto has = [&](Overlay overlay) { return (overlays & overlay) != 0; };
  OverlayPainter paint(painter, snapshot);
  // Thin lines would be lost among the roofs.
  if (has(kLotsOverlay) || has(kGraphOverlay) || has(kDirectionsOverlay) || has(kAttractorsOverlay))
    painter.fill({ring_of(painter.box())}, QColor(16, 20, 28, 120));
  if (has(kBiomesOverlay)) paint.biomes();
  if (has(kDistrictsOverlay)) paint.districts();
  if (has(kPaintOverlay)) paint.paint();
  if (has(kLocksOverlay)) paint.locks();
  if (has(kLotsOverlay)) paint.lots();
  if (has(kCellsOverlay)) paint.cells();
  if (has(kGraphOverlay)) paint.graph();
  if (has(kDirectionsOverlay) || has(kAttractorsOverlay))
    paint.guides(has(kDirectionsOverlay), has(kAttractorsOverlay));
  return std::move(paint).key();
}

}  // namespace cardo::app
