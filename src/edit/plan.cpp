#include "edit/plan.hpp"

#include <utility>

namespace cardo {
namespace {

/// A street grades the ground this far from its box, at a dead end.
constexpr double kStreetReach = 48;

/// An edit may move a feature to a new slot without changing it, so only the order of ids keeps its meshes the same.
enum class Order : std::uint8_t { BySlot, ById };

Box street_box(const Street& street) { return bounds_of(street.points).grown(street.section.width / 2); }
Box block_box(const Block& block) { return bounds_of(block.shape.rings[0]); }
Box lot_box(const Lot& lot) { return bounds_of(lot.shape.rings[0]); }
Box building_box(const Building& building) { return bounds_of(building.footprint[0]); }

template <typename Feature>
std::vector<int> ordered(std::vector<int> slots, const Shelf<Feature>& shelf, Order order) {
  slots = each_once(std::move(slots));
  if (order == Order::ById) std::ranges::sort(slots, {}, [&](int slot) { return shelf[slot].id; });
  return slots;
}

/// Copies these features and their parents into a city.
void copy_land(const Plan& plan, std::vector<int> blocks, std::vector<int> lots, std::vector<int> buildings,
               Order order, City& city) {
  for (const int slot : buildings) {
    if (plan.buildings.parent(slot) != 0) lots.push_back(plan.lots.find(plan.buildings.parent(slot)));
  }
  for (const int slot : lots) blocks.push_back(plan.blocks.find(plan.lots.parent(slot)));
  std::unordered_map<Id, int> block_places;
  std::unordered_map<Id, int> lot_places;
  for (const int slot : ordered(std::move(blocks), plan.blocks, order)) {
    block_places[plan.blocks[slot].id] = count_of(city.blocks);
    city.blocks.push_back(plan.blocks[slot]);
  }
  for (const int slot : ordered(std::move(lots), plan.lots, order)) {
    lot_places[plan.lots[slot].id] = count_of(city.lots);
    city.lots.emplace_back(plan.lots[slot]).block = block_places.at(plan.lots.parent(slot));
  }
  for (const int slot : ordered(std::move(buildings), plan.buildings, order)) {
    const Id lot = plan.buildings.parent(slot);
    city.buildings.emplace_back(plan.buildings[slot]).lot = lot == 0 ? -1 : lot_places.at(lot);
  }
}

void clear_land(City& city) {
  city.blocks.clear();
  city.lots.clear();
  city.buildings.clear();
}

}  // namespace

Plan::Plan(City city)
    : bench(std::move(city)),
      streets(bench.bounds(), street_box),
      blocks(bench.bounds(), block_box),
      lots(bench.bounds(), lot_box),
      buildings(bench.bounds(), building_box) {
  for (Street& street : std::exchange(bench.network.streets, {})) add(std::move(street));
  bench.network.nodes = {};
  // Each takes the slot that is its index.
  for (Block& block : std::exchange(bench.blocks, {})) blocks.add(std::move(block));
  for (Lot& lot : std::exchange(bench.lots, {})) {
    const Id block = blocks[lot.block].id;
    add(std::move(lot), block);
  }
  for (Building& building : std::exchange(bench.buildings, {})) {
    const Id lot = building.lot < 0 ? 0 : lots[building.lot].id;
    add(std::move(building), lot);
  }
}

void Plan::restore(const Mark& mark) {
  streets.restore(mark.streets);
  blocks.restore(mark.blocks);
  lots.restore(mark.lots);
  buildings.restore(mark.buildings);
  for (; repaints.size() > mark.repaints; repaints.pop_back()) repaints.back().undo(bench);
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
  Network network = join_up(std::move(chosen), bench.bounds());
  network.sharpest_corner = bench.network.sharpest_corner;
  network.score = bench.network.score;
  return network;
}

void Plan::load_streets(const Box& box) {
  bench.network = network_of(streets.near(box.grown(kStreetReach)));
  clear_land(bench);
}

void Plan::load_all(const Box& box) {
  // A street's furniture and a building are meshed whole, with the tile that holds their middle.
  Box reach = box;
  for (const int slot : streets.near(box)) {
    if (box.contains(middle_of(streets[slot]))) reach.include(streets.box(slot));
  }
  const std::vector<int> near_lots = lots.near(box.grown(10));
  std::vector<int> near_buildings = buildings.near(box.grown(10));
  for (const int lot : near_lots) {
    if (is_built(lots[lot].use)) append(near_buildings, buildings.children_of(lots[lot].id, lots.box(lot)));
  }
  near_buildings = each_once(std::move(near_buildings));
  for (const int slot : near_buildings) reach.include(buildings.box(slot));
  std::vector<int> near_streets = with_neighbours(streets.near(reach.grown(12)));
  append(near_streets, streets.near(reach.grown(kStreetReach)));
  bench.network = network_of(ordered(std::move(near_streets), streets, Order::ById));
  clear_land(bench);
  copy_land(*this, {}, near_lots, near_buildings, Order::ById, bench);
}

City Plan::whole() const {
  City city = bench;
  city.network = network_of(streets.added_since());
  clear_land(city);
  copy_land(*this, blocks.added_since(), lots.added_since(), buildings.added_since(), Order::BySlot, city);
  return city;
}

}  // namespace cardo
