#include "detail/streets/furnisher.hpp"

#include "base/lists.hpp"

namespace cardo {

Furnisher::Furnisher(int street, const CityDetail& detail) : street_(street), detail_(&detail) {
  const Street& own = detail.city.network.streets[street];
  for (const int lot : detail.index.lots_near(bounds_of(own.points).grown(own.section.width / 2 + kDriveSearch))) {
    if (!detail.index.has_garden(lot)) continue;
    for (const Drive& drive : detail.lot_layouts.drives_on(lot)) {
      // It runs on over the pavement.
      if (drive.width == Drive::kForCars)
        drives_.push_back({drive.door, drive.width, drive.size + own.section.pavement()});
    }
  }
}

bool Furnisher::is_free(const Prop& prop) const {
  const Vec2 at = prop.at.at;
  const Bulk bulk = bulk_of(prop);
  const Convex outline = footprint_of(prop);
  const auto is_crowded_by = [&](const Prop& other) {
    if (distance(other.at.at, at) > 7 || (other.kind == PropKind::Car) != (prop.kind == PropKind::Car)) return false;
    return distance_to(prop, other.at.at) < 0.5 ||
           std::ranges::any_of(outline, [&](Vec2 corner) { return distance_to(other, corner) < 0.25; });
  };
  if (std::ranges::any_of(made_.props, is_crowded_by) ||
      std::ranges::any_of(made_.plants, [&](const Plant& tree) { return distance_to(prop, Vec2(tree.foot)) < 0.6; }) ||
      std::ranges::any_of(drives_, [&](const Drive& drive) { return drive.distance_to(at) < length(bulk.half) + 0.3; }))
    return false;
  if (detail_->obstacles.is_by_transport(at, length(bulk.half) + (prop.kind == PropKind::Lamp ? 2 : 0), bulk.height))
    return false;
  if (!detail_->city.network.streets[street_].imported) return true;
  // Real streets overlap each other, and their buildings.
  return !detail_->obstacles.is_built_on(at, 0.3) &&
         std::ranges::none_of(detail_->index.streets_near({at, at}), [&](int index) {
           const Street& other = detail_->city.network.streets[index];
           return index != street_ && other.kind != StreetClass::Path && other.storey == Storey::Ground &&
                  distance_to_line(metres(other.points), at) < other.section.carriageway / 2;
         });
}

bool Furnisher::add(Prop prop) {
  if (!is_free(prop) || !detail_->walk_lines.is_clear_of(prop)) return false;
  prop.ground = detail_->ground.height_at(prop.at.at);
  made_.props.push_back(prop);
  return true;
}

bool Furnisher::add_on_road(Prop prop) {
  if (!add(prop)) return false;
  const auto road = [&](double ahead) { return detail_->ground.height_at(prop.at.offset(ahead, 0)); };
  made_.props.back().ground -= Ground::kKerb;
  made_.props.back().grade = (road(kFurnitureProbe) - road(-kFurnitureProbe)) / (2 * kFurnitureProbe);
  return true;
}

bool Furnisher::add_post(Prop prop, const Kerbside& side, double station, Vec2 turn) {
  const double girth = bulk_of(prop).half.y;
  const double room = side.pavement / 2 - kClearWay - girth - 0.03;
  // Where a pavement is too narrow for it, it stands astride the kerb, or just behind the pavement.
  const double inset = room >= 0.02 ? std::min(0.45, room) : side.pavement / 2 + kClearWay + girth + 0.03;
  for (const double shift : {0.0, -1.2, 1.2, -3.0, 3.0}) {
    prop.at = side.beside_kerb(station + shift, inset);
    prop.at.heading = turned(prop.at.heading, turn);
    if (station + shift > side.from && station + shift < side.to && add(prop)) return true;
  }
  return false;
}

bool Furnisher::add(Plant tree) {
  const Vec2 at(tree.foot);
  if (!is_free({PropKind::Hydrant, {at, {1, 0}}}) || !detail_->walk_lines.is_clear_of(at, girth_of(tree)) ||
      detail_->obstacles.is_by_transport(at, tree.radius, kInfinity))
    return false;
  tree.foot.z = detail_->ground.height_at(at);
  made_.plants.push_back(tree);
  return true;
}

void Furnisher::add_overhead(const Prop& prop) {
  // Its record is a point on the ground, which must not read as an obstacle.
  if (detail_->walk_lines.is_clear_of(prop.at.at, 0) &&
      !detail_->obstacles.is_by_transport(prop.at.at, prop.size / 2, kInfinity))
    made_.props.push_back(prop);
}

}  // namespace cardo
