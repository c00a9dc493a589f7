#include "model/derived/city_index.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {

double gap_to_footprint(const Polygon& footprint, Vec2 place) {
  if (contains(footprint, snap(place))) return -1;
  double gap = kInfinity;
  for (const Ring& ring : footprint) gap = std::min(gap, distance_to_boundary(ring, place));
  return gap;
}

CityIndex::CityIndex(const City& city)
    : city_(&city),
      streets_(city.extent(), 50),
      lots_(city.extent(), 25),
      footprints_(city.extent(), 25),
      gardens_(city.lots.size()),
      buildings_(city.lots.size()),
      middles_(city.network.streets.size()) {
  street_boxes_.reserve(city.network.streets.size());
  lot_boxes_.reserve(city.lots.size());
  building_boxes_.reserve(city.buildings.size());
  for (int i = 0; i < count_of(city.network.streets); ++i) {
    if (i % 1024 == 1023) check_cancel();
    const Street& street = city.network.streets[i];
    streets_.insert(i, street_boxes_.emplace_back(bounds_of(street.points).grown(street.section.width)));
  }
  for (const Rail& rail : city.transport->rails) rail_boxes_.push_back(bounds_of(rail.points).grown(rail.width));
  for (int i = 0; i < count_of(city.lots); ++i) {
    if (i % 1024 == 1023) check_cancel();
    lot_boxes_.push_back(bounds_of(city.lots[i].shape.rings[0]));
    lots_.insert(i, lot_boxes_.back());
  }
  for (int i = 0; i < count_of(city.buildings); ++i) {
    if (i % 1024 == 1023) check_cancel();
    const Building& building = city.buildings[i];
    footprints_.insert(i, building_boxes_.emplace_back(bounds_of(building.footprint[0])));
    if (building.lot < 0 || !is_built(city.lots[building.lot].use)) continue;
    buildings_[building.lot] = &building;
    gardens_[building.lot] = scope_of(building, city).holds(Attribute::Garden);
  }
}

std::vector<int> CityIndex::streets_near(const Box& box) const {
  return streets_.items_near(box, [&](int street) { return street_boxes_[street].meets(box); });
}

std::vector<int> CityIndex::rails_near(const Box& box) const {
  std::vector<int> near;
  for (int i = 0; i < count_of(rail_boxes_); ++i) {
    if (rail_boxes_[i].meets(box)) near.push_back(i);
  }
  return near;
}

std::vector<Roadbed> CityIndex::roadbeds_near(const Box& box) const {
  std::vector<Roadbed> near;
  for (const int street : streets_near(box)) near.emplace_back(city_->network.streets[street]);
  for (const int index : rails_near(box)) {
    if (const Rail& rail = city_->transport->rails[index]; rail.type == RailType::Train || !rail.in_street)
      near.emplace_back(rail);
  }
  return near;
}

std::vector<int> CityIndex::lots_near(const Box& box) const {
  return lots_.items_near(box, [&](int lot) { return lot_boxes_[lot].meets(box); });
}

std::vector<int> CityIndex::buildings_near(const Box& box) const {
  return footprints_.items_near(box, [&](int building) { return building_boxes_[building].meets(box); });
}

Vec2 CityIndex::middle_of(int street) const {
  return middles_.at(street, [&] { return halfway_along(metres(city_->network.streets[street].points)).at; });
}

std::vector<bool> CityIndex::by_building_along(const Polyline& line, double margin) const {
  std::vector<bool> built(line.size());
  for (const int building : buildings_near(bounds_of(line).grown(margin))) {
    const Polygon& footprint = city_->buildings[building].footprint;
    for (int i = 0; i < count_of(line);) {
      const Vec2 at = line[i];
      double gap = building_boxes_[building].gap_to({at, at});
      if (gap < 2 * margin) gap = gap_to_footprint(footprint, at);
      if (gap < margin) built[i] = true;
      // No point as near to this one can be within the margin.
      const double room = std::max(0.0, gap - margin - 0.01);
      for (++i; i < count_of(line) && dot(line[i] - at, line[i] - at) < room * room;) ++i;
    }
  }
  return built;
}

bool CityIndex::is_by_building(Vec2 place, double margin) const {
  bool built = false;
  footprints_.for_each_near(Box::around(place, margin), [&](int building) {
    if (built || !building_boxes_[building].meets(Box::around(place, margin))) return;
    built = gap_to_footprint(city_->buildings[building].footprint, place) < margin;
  });
  return built;
}

int CityIndex::lot_at(Vec2 place, int guess) const {
  const auto holds = [&](int lot) {
    return lot_boxes_[lot].contains(place) && contains(city_->lots[lot].shape.rings, snap(place));
  };
  if (guess >= 0 && holds(guess)) return guess;
  int found = -1;
  lots_.for_each_near({place, place}, [&](int lot) {
    if (found < 0 && holds(lot)) found = lot;
  });
  return found;
}

}  // namespace cardo
