#include "edit/repair/building_placement.hpp"

#include "edit/operations/targets.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "generate/buildings/building_stage.hpp"
#include "generate/lots/lot_stage.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// The building's surroundings and the way from it to the block's nearest street, less the other buildings.
TaggedPolygon claim_for(const Plan& plan, const Building& building, const Block& block) {
  constexpr double kFurthest = 40;
  const Vec2 middle = centroid_of(building.footprint[0]);
  const std::vector<Polyline> fronts = frontage_lines(block.shape);
  const auto front =
      std::ranges::min_element(fronts, {}, [&](const Polyline& line) { return distance_to_line(line, middle); });
  if (front == fronts.end() ||
      distance_to_line(*front, middle) > kFurthest + length(bounds_of(building.footprint[0]).size()) / 2)
    refuse_at("the building would be too far from a street", middle);
  const Pose kerb = pose_at(*front, nearest_station(*front, middle));
  std::vector<Point> corners = offset({building.footprint[0]}, 0.4)[0];
  append(corners, snap(rectangle(kerb, -2.5, 2.5, -1, 1)));
  const Ring hull = convex_hull(corners);
  Region others;
  for (const int slot : plan.buildings.near(bounds_of(hull))) others.push_back(plan.buildings[slot].footprint[0]);
  for (TaggedPolygon& part : parts_of(block.shape, difference(intersection({hull}, block.shape.rings), others))) {
    if (lies_in(building.footprint, part.rings) && frontage_length(part) > 1 && has_street(plan, part.rings))
      return std::move(part);
  }
  refuse_at("the building would have no way to a street", middle);
}

TaggedPolygon ground_under(const Building& building, const Block& block) {
  std::vector<TaggedPolygon> parts = parts_of(block.shape, intersection({building.footprint[0]}, block.shape.rings));
  if (parts.size() != 1) refuse_at("the building would have no ground", centroid_of(building.footprint[0]));
  return std::move(parts[0]);
}

void cede(Plan& plan, int slot, const Polygon& claim) {
  const Lot& lot = plan.lots[slot];
  if (area_of(intersection(lot.shape.rings, claim)) < 0.02) return;
  const std::vector<int> buildings = plan.buildings.children_of(lot.id, plan.lots.box(slot));
  std::vector<TaggedPolygon> parts = parts_of(lot.shape, difference(offset(lot.shape.rings, 0.001), claim));
  const auto holds_all = [&](const TaggedPolygon& part) {
    return std::ranges::all_of(buildings,
                               [&](int building) { return lies_in(plan.buildings[building].footprint, part.rings); }) &&
           (buildings.empty() || has_street(plan, part.rings));
  };
  const auto heir = std::ranges::find_if(parts, holds_all);
  if (heir == parts.end() && !buildings.empty())
    refuse_at("it would cut another building off from its street", plan.lots.box(slot).centre());
  plan.lots.remove(slot);
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    Lot rest = lot;
    rest.shape = std::move(*part);
    if (part != heir) rest.id = lot_id(rest.shape);
    if (part != heir && is_built(lot.use)) rest.use = Use::Yard;
    plan.add(std::move(rest), plan.lots.parent(slot));
  }
}

}  // namespace

void place_building(Plan& plan, Building building, Id old_lot, Access access) {
  const Box box = bounds_of(building.footprint[0]);
  if (is_on_no_build(building, plan.working.districts))
    refuse_at("the building would be on forbidden ground", box.centre());
  for (const int other : plan.buildings.near(box)) {
    if (area_of(intersection(building.footprint, {plan.buildings[other].footprint[0]})) > 0.01)
      refuse_at("the building would overlap another", box.centre());
  }
  if (building.imported) {
    plan.add(std::move(building), 0);
    return;
  }
  const int own = plan.lots.find(old_lot);
  if (own >= 0 && lies_in(building.footprint, plan.lots[own].shape.rings)) {
    plan.add(std::move(building), old_lot);
    return;
  }
  const int block_slot = block_at(plan, metres(point_inside(building.footprint[0], 0.5)));
  if (block_slot < 0 || !lies_in(building.footprint, plan.blocks[block_slot].shape.rings))
    refuse_at("the building would be on a street or in water, or in two blocks,", box.centre());
  const Block& block = plan.blocks[block_slot];
  if (block.locked || block.use == Use::Airfield) refuse_at("the block is locked", box.centre());
  if (own >= 0 && is_built(plan.lots[own].use)) vacate(plan, own);
  const std::vector<int> near = plan.lots.children_of(block.id, box);
  const auto is_lawn = [&](int slot) {
    return plan.lots[slot].use == Use::Grass && lies_in(building.footprint, plan.lots[slot].shape.rings);
  };
  if (old_lot == 0 && (plan.streets.empty() || std::ranges::any_of(near, is_lawn))) {
    plan.add(std::move(building), 0);
    return;
  }
  TaggedPolygon claim = access == Access::Needed ? claim_for(plan, building, block) : ground_under(building, block);
  for (const int slot : plan.lots.children_of(block.id, bounds_of(claim.rings[0]))) cede(plan, slot, claim.rings);
  const Use use = access == Access::Needed ? building.use : Use::Yard;
  const int lot = plan.add(Lot{.id = lot_id(claim), .use = use, .shape = std::move(claim)}, block.id);
  plan.add(std::move(building), access == Access::Needed ? plan.lots[lot].id : 0);
}

}  // namespace cardo
