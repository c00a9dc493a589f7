#include "edit/store/plan.hpp"

#include <utility>

#include "model/derived/stale_area.hpp"

namespace cardo {
namespace {

/// A street grades the ground this far from its box, at a dead end.
constexpr double kStreetReach = 48;

Box street_box(const Street& street) { return bounds_of(street.points).grown(street.section.width / 2); }
Box block_box(const Block& block) { return bounds_of(block.shape.rings[0]); }
Box lot_box(const Lot& lot) { return bounds_of(lot.shape.rings[0]); }
Box building_box(const Building& building) { return bounds_of(building.footprint[0]); }

/// Copies features over a list, which spares most allocations, and returns the index of each id.
template <typename Feature>
std::unordered_map<Id, int> copy_parents(const FeatureStore<Feature>& store, const std::vector<int>& slots,
                                         std::vector<Feature>& copies) {
  std::unordered_map<Id, int> places(slots.size());
  copies.resize(slots.size());
  for (int i = 0; i < count_of(slots); ++i) {
    copies[i] = store[slots[i]];
    places[copies[i].id] = i;
  }
  return places;
}

/// The parents of these lots and buildings must be among the others.
void copy_land(const Plan& plan, const std::vector<int>& blocks, const std::vector<int>& lots,
               const std::vector<int>& buildings, City& city) {
  const std::unordered_map<Id, int> block_places = copy_parents(plan.blocks, blocks, city.blocks);
  const std::unordered_map<Id, int> lot_places = copy_parents(plan.lots, lots, city.lots);
  for (int i = 0; i < count_of(lots); ++i) city.lots[i].block = block_places.at(plan.lots.parent(lots[i]));
  city.buildings.resize(buildings.size());
  for (int i = 0; i < count_of(buildings); ++i) {
    const Id lot = plan.buildings.parent(buildings[i]);
    city.buildings[i] = plan.buildings[buildings[i]];
    city.buildings[i].lot = lot == 0 ? -1 : lot_places.at(lot);
  }
}

}  // namespace

Plan::Plan(City city)
    : working(std::move(city)),
      streets(working.bounds(), street_box),
      blocks(working.bounds(), block_box),
      lots(working.bounds(), lot_box),
      buildings(working.bounds(), building_box) {
  for (Street& street : std::exchange(working.network.streets, {})) add(std::move(street));
  working.network.nodes = {};
  // Each takes the slot that is its index.
  for (Block& block : std::exchange(working.blocks, {})) blocks.add(std::move(block));
  for (Lot& lot : std::exchange(working.lots, {})) {
    const Id block = blocks[lot.block].id;
    add(std::move(lot), block);
  }
  for (Building& building : std::exchange(working.buildings, {})) {
    const Id lot = building.lot < 0 ? 0 : lots[building.lot].id;
    add(std::move(building), lot);
  }
}

void Plan::restore(const Mark& mark) {
  streets.restore(mark.streets);
  blocks.restore(mark.blocks);
  lots.restore(mark.lots);
  buildings.restore(mark.buildings);
  for (; repaints.size() > mark.repaints; repaints.pop_back()) repaints.back().undo(working);
}

int Plan::add(Street street) {
  street.from = street.to = 0;
  return streets.add(std::move(street));
}

int Plan::add(Lot lot, Id block) {
  lot.block = 0;
  return lots.add(std::move(lot), block);
}

int Plan::add(Building building, Id lot) {
  building.lot = -1;
  return buildings.add(std::move(building), lot);
}

void Plan::add(Repaint repaint) {
  repaint.version = ++repaints_ever;
  repaints.push_back(std::move(repaint));
}

std::vector<int> Plan::streets_at(Point node) const {
  std::vector<int> found = streets.near(Box::around(metres(node), 0));
  std::erase_if(found, [&](int slot) { return std::ranges::count(ends_of(streets[slot]), node) == 0; });
  return found;
}

std::vector<int> Plan::with_neighbours(std::vector<int> slots) const {
  std::vector<Point> nodes;
  for (const int slot : slots) nodes.insert(nodes.end(), {streets[slot].points.front(), streets[slot].points.back()});
  for (const Point node : each_once(std::move(nodes))) append(slots, streets_at(node));
  return each_once(std::move(slots));
}

Network Plan::network_of(const std::vector<int>& slots) const {
  std::vector<Street> chosen;
  chosen.reserve(slots.size());
  for (const int slot : slots) chosen.push_back(streets[slot]);
  Network network = join_up(std::move(chosen), working.bounds());
  network.sharpest_corner = working.network.sharpest_corner;
  network.score = working.network.score;
  return network;
}

void Plan::load_streets(const Box& box) {
  working.network = network_of(streets.near(box.grown(kStreetReach)));
  working.blocks.clear();
  working.lots.clear();
  working.buildings.clear();
}

void Plan::copy_around(const Box& box, City& city) const {
  // A street's furniture and a building are meshed whole, with the tile that holds their middle.
  Box reach = box;
  for (const int slot : streets.near(box)) {
    if (box.contains(middle_of(streets[slot]))) reach.include(streets.box(slot));
  }
  std::vector<int> near_lots = lots.near(box.grown(10));
  // Real buildings may stand in the way of that furniture.
  std::vector<int> near_buildings = buildings.near((working.terrain->real ? reach : box).grown(10));
  // Where a tunnel is open depends on the ground and the buildings all along it.
  for (const int slot : streets.near(reach.grown(kStreetReach))) {
    if (streets[slot].storey != Storey::Tunnel) continue;
    reach.include(streets.box(slot));
    append(near_buildings, buildings.near(streets.box(slot).grown(10)));
  }
  for (const int lot : near_lots) {
    if (is_built(lots[lot].use)) append(near_buildings, buildings.children_of(lots[lot].id, lots.box(lot)));
  }
  near_buildings = each_once(std::move(near_buildings));
  for (const int slot : near_buildings) reach.include(buildings.box(slot));
  if (const std::optional<Pose>& harbour = working.districts->sites.harbour; harbour && box.contains(harbour->at))
    reach.include(Box::around(harbour->at, kHarbourReach));
  std::vector<int> near_streets = with_neighbours(streets.near(reach.grown(12)));
  append(near_streets, streets.near(reach.grown(kStreetReach)));
  city.network = network_of(each_once(std::move(near_streets)));
  for (const int slot : near_buildings) {
    if (buildings.parent(slot) != 0) near_lots.push_back(lots.find(buildings.parent(slot)));
  }
  near_lots = each_once(std::move(near_lots));
  std::vector<int> near_blocks;
  near_blocks.reserve(near_lots.size());
  for (const int slot : near_lots) near_blocks.push_back(blocks.find(lots.parent(slot)));
  copy_land(*this, each_once(std::move(near_blocks)), near_lots, near_buildings, city);
}

City Plan::whole() const {
  City city = working;
  city.network = network_of(streets.added_since());
  copy_land(*this, blocks.added_since(), lots.added_since(), buildings.added_since(), city);
  return city;
}

}  // namespace cardo
