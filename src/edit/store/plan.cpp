#include "edit/store/plan.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "model/derived/ground.hpp"

namespace cardo {
namespace {

Box street_box(const Street& street) { return bounds_of(street.points).grown(street.section.width / 2); }
Box block_box(const Block& block) { return bounds_of(block.shape.rings[0]); }
Box lot_box(const Lot& lot) { return bounds_of(lot.shape.rings[0]); }
Box building_box(const Building& building) { return bounds_of(building.footprint[0]); }
Box handwork_box(const Handwork& work) { return bounds_of(work.outline).grown(work.radius); }
Box refit_box(const Refit& refit) { return bounds_of(refit.shapes[0].rings[0]); }

template <typename Feature>
void detach_nothing(Feature& /*feature*/) {}
template <typename Feature>
Id no_parent(const Feature& /*feature*/) {
  return 0;
}

void detach_street(Street& street) { street.from = street.to = 0; }
void detach_lot(Lot& lot) { lot.block = 0; }
void detach_building(Building& building) { building.lot = -1; }

template <typename Feature>
std::vector<Feature> copies_of(const FeatureStore<Feature>& store, const std::vector<int>& slots) {
  std::vector<Feature> copies;
  copies.reserve(slots.size());
  for (const int slot : slots) copies.push_back(store.copy_of(slot));
  return copies;
}

template <typename Feature>
std::unordered_map<Id, int> indices_by_id(const std::vector<Feature>& features) {
  std::unordered_map<Id, int> indices(features.size());
  for (int i = 0; i < count_of(features); ++i) indices[features[i].id] = i;
  return indices;
}

City without_features(const City& city, Recipe recipe) {
  return {.recipe = std::move(recipe),
          .library = city.library,
          .terrain = city.terrain,
          .districts = city.districts,
          .transport = city.transport,
          .placements = city.placements,
          .network = {.sharpest_corner = city.network.sharpest_corner, .score = city.network.score},
          .empty_cells = city.empty_cells};
}

}  // namespace

Plan::Plan(std::shared_ptr<const City> city)
    : first(std::move(city)),
      working(without_features(*first, first->recipe)),
      streets(first->network.streets, first->bounds(), street_box, detach_street, no_parent<Street>),
      blocks(first->blocks, first->bounds(), block_box, detach_nothing<Block>, no_parent<Block>),
      lots(first->lots, first->bounds(), lot_box, detach_lot, [&](const Lot& lot) { return blocks.id(lot.block); }),
      buildings(first->buildings, first->bounds(), building_box, detach_building,
                [&](const Building& building) { return building.lot < 0 ? 0 : lots.id(building.lot); }),
      handwork(first->log.handwork, first->bounds(), handwork_box, detach_nothing<Handwork>, no_parent<Handwork>),
      refits(first->log.refits, first->bounds(), refit_box, detach_nothing<Refit>, no_parent<Refit>) {
  working.log = {.ended = first->log.ended, .notes = first->log.notes};
  working.skipped = first->skipped;
  for (const Street& street : first->network.streets) widest_street = std::max(widest_street, street.section.width);
}

Plan::Mark Plan::mark() const {
  return {streets.mark(),          blocks.mark(), lots.mark(),     buildings.mark(),
          handwork.mark(),         refits.mark(), repaints.size(), working.log.ended.size(),
          working.log.notes.size()};
}

void Plan::restore(const Mark& mark) {
  handwork.restore(mark.handwork);
  refits.restore(mark.refits);
  working.log.ended.resize(mark.ended);
  working.log.notes.resize(mark.notes);
  streets.restore(mark.streets);
  blocks.restore(mark.blocks);
  lots.restore(mark.lots);
  buildings.restore(mark.buildings);
  for (; repaints.size() > mark.repaints; repaints.pop_back()) repaints.back().undo(working);
}

int Plan::add(Street street) { return streets.add(std::move(street)); }
int Plan::add(Lot lot, Id block) { return lots.add(std::move(lot), block); }
int Plan::add(Building building, Id lot) { return buildings.add(std::move(building), lot); }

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
  Network network = join_up(copies_of(streets, slots), working.bounds());
  network.sharpest_corner = working.network.sharpest_corner;
  network.score = working.network.score;
  return network;
}

void Plan::load_streets(const Box& box) {
  // What an edit builds must not depend on the widths of streets elsewhere, so a wider dead end is left out of account.
  constexpr double kWidest = 24;
  working.network = network_of(streets.near(box.grown(Ground::reach_past_paving(kWidest))));
  working.blocks.clear();
  working.lots.clear();
  working.buildings.clear();
}

City Plan::part(const FeatureSlots& slots, Recipe recipe) const {
  City city = without_features(working, std::move(recipe));
  city.network = network_of(slots.streets);
  city.blocks = copies_of(blocks, slots.blocks);
  city.lots = copies_of(lots, slots.lots);
  city.buildings = copies_of(buildings, slots.buildings);
  const std::unordered_map<Id, int> block_indices = indices_by_id(city.blocks);
  const std::unordered_map<Id, int> lot_indices = indices_by_id(city.lots);
  for (int i = 0; i < count_of(city.lots); ++i) city.lots[i].block = block_indices.at(lots.parent(slots.lots[i]));
  for (int i = 0; i < count_of(city.buildings); ++i) {
    const Id lot = buildings.parent(slots.buildings[i]);
    city.buildings[i].lot = lot == 0 ? -1 : lot_indices.at(lot);
  }
  return city;
}

City Plan::whole() const {
  City city =
      part({streets.added_since(), blocks.added_since(), lots.added_since(), buildings.added_since()}, working.recipe);
  city.skipped = working.skipped;
  city.log = {all_handwork(), copies_of(refits, refits.added_since()), working.log.ended, working.log.notes};
  return city;
}

std::vector<Handwork> Plan::all_handwork() const { return copies_of(handwork, handwork.added_since()); }

}  // namespace cardo
