#include "detail/survey.hpp"

#include "base/lists.hpp"
#include "detail/ground_areas.hpp"
#include "detail/lots/grounds.hpp"
#include "detail/lots/yards.hpp"
#include "detail/waterside.hpp"
#include "model/derived/building_style.hpp"

namespace cardo {
namespace {

/// Negative inside.
double gap_to_footprint(const Polygon& footprint, Vec2 place) {
  if (contains(footprint, snap(place))) return -1;
  double gap = kInfinity;
  for (const Ring& ring : footprint) gap = std::min(gap, distance_to_boundary(ring, place));
  return gap;
}

}  // namespace

Survey::Survey(const City& city, std::optional<Vec2> eye, std::shared_ptr<const Waterside> waterside)
    : city_(&city),
      eye_(eye),
      ground_(city),
      biomes_(city),
      colours_(city.recipe.biomes),
      waterside_(waterside ? std::move(waterside) : std::make_shared<Waterside>(city)),
      streets_(city.extent(), 50),
      lots_(city.extent(), 25),
      footprints_(city.extent(), 25),
      gardens_(city.lots.size()),
      buildings_(city.lots.size()),
      junctions_(city.network.nodes.size()),
      middles_(city.network.streets.size()),
      paths_(city.lots.size()),
      drives_(city.lots.size()),
      places_(city.lots.size()),
      areas_(city.network.streets.size()),
      junction_areas_(city.network.nodes.size()) {
  street_boxes_.reserve(city.network.streets.size());
  lot_boxes_.reserve(city.lots.size());
  building_boxes_.reserve(city.buildings.size());
  for (int i = 0; i < count_of(city.network.streets); ++i) {
    const Street& street = city.network.streets[i];
    streets_.insert(i, street_boxes_.emplace_back(bounds_of(street.points).grown(street.section.width)));
  }
  for (int i = 0; i < count_of(city.lots); ++i) {
    lot_boxes_.push_back(bounds_of(city.lots[i].shape.rings[0]));
    lots_.insert(i, lot_boxes_.back());
  }
  for (int i = 0; i < count_of(city.buildings); ++i) {
    const Building& building = city.buildings[i];
    footprints_.insert(i, building_boxes_.emplace_back(bounds_of(building.footprint[0])));
    if (building.lot < 0 || !is_built(city.lots[building.lot].use)) continue;
    buildings_[building.lot] = &building;
    gardens_[building.lot] = scope_of(building, city).holds(Attribute::Garden);
  }
}

Survey::~Survey() = default;

int Survey::detail_at(Vec2 place, double reach) const {
  const Recipe& recipe = city_->recipe;
  const bool near = eye_ && std::max(0.0, distance(place, *eye_) - reach) < recipe.render.close_up;
  return near && recipe.exports.lod == 1 ? 0 : recipe.exports.lod;
}

std::vector<int> Survey::streets_near(const Box& box) const {
  return streets_.items_near(box, [&](int street) { return street_boxes_[street].meets(box); });
}

std::vector<int> Survey::lots_near(const Box& box) const {
  return lots_.items_near(box, [&](int lot) { return lot_boxes_[lot].meets(box); });
}

std::vector<int> Survey::buildings_near(const Box& box) const {
  return footprints_.items_near(box, [&](int building) { return building_boxes_[building].meets(box); });
}

const JunctionShape& Survey::junction(int node) const {
  return junctions_.at(node, [&] { return junction_shape(city_->network, city_->network.nodes[node]); });
}

Vec2 Survey::middle_of(int street) const {
  return middles_.at(street, [&] { return halfway_along(metres(city_->network.streets[street].points)).at; });
}

double Survey::reach_of(Arm arm) const {
  const int node = city_->network.start_of(arm);
  const std::vector<Arm>& arms = city_->network.nodes[node].arms;
  return junction(node).reach[std::ranges::find(arms, arm) - arms.begin()];
}

const std::vector<Polyline>& Survey::paths_on(int lot) const {
  return paths_.at(lot, [&] { return park_paths(city_->lots[lot]); });
}

const std::vector<Drive>& Survey::drives_on(int lot) const {
  return drives_.at(lot, [&] { return drives_of(lot, *this); });
}

const std::vector<YardPlace>& Survey::places_on(int lot) const {
  return places_.at(lot, [&] { return yard_places(lot, *this); });
}

const std::vector<AreaOutline>& Survey::areas_of(int street) const {
  return areas_.at(street, [&] { return street_areas(street, *this); });
}

const std::vector<AreaOutline>& Survey::areas_at(int node) const {
  return junction_areas_.at(node, [&] { return junction_areas(junction(node)); });
}

bool Survey::is_built_on(Vec2 place, double margin) const {
  return is_by_building(place, margin) || is_by_cutting(place, margin);
}

std::vector<bool> Survey::built_on_along(const Polyline& line, double margin) const {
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
  for (int i = 0; city_->terrain.real && i < count_of(line); ++i) built[i] = built[i] || is_by_cutting(line[i], margin);
  return built;
}

bool Survey::is_by_cutting(Vec2 place, double margin) const {
  if (!city_->terrain.real) return false;
  const Box near = Box::around(place, margin);
  bool is_cut = false;
  streets_.for_each_near(near, [&](int street) {
    if (city_->network.streets[street].storey != Storey::Tunnel) return;
    is_cut =
        is_cut || std::ranges::any_of(areas_of(street), [&](const AreaOutline& cut) { return cut.box.meets(near); });
  });
  return is_cut;
}

bool Survey::is_by_building(Vec2 place, double margin) const {
  bool built = false;
  footprints_.for_each_near(Box::around(place, margin), [&](int building) {
    if (built || !building_boxes_[building].meets(Box::around(place, margin))) return;
    built = gap_to_footprint(city_->buildings[building].footprint, place) < margin;
  });
  return built;
}

int Survey::lot_at(Vec2 place, int guess) const {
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
