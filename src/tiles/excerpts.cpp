#include "tiles/excerpts.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/lists.hpp"
#include "detail/harbour.hpp"
#include "detail/lots/hedges.hpp"
#include "detail/lots/lot_props.hpp"
#include "detail/lots/planting.hpp"
#include "detail/lots/yards.hpp"
#include "detail/quays.hpp"
#include "detail/streets/road_surface.hpp"
#include "detail/streets/street_furniture.hpp"
#include "detail/streets/tunnel_course.hpp"
#include "mesh/ground/ground_mesh.hpp"
#include "mesh/ground/ground_plan.hpp"
#include "mesh/structures/retaining_walls.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/ground.hpp"
#include "model/derived/paving.hpp"
#include "model/derived/piers.hpp"

namespace cardo {
namespace {

/// Where the meshes of a box look for what.
struct Readings {
  Box ground;
  std::vector<Box> obstacles;
};

Readings readings_for(const Plan& plan, const Box& box, const std::vector<int>& lots,
                      const std::function<void(const Box&)>& prepare) {
  const double to_bay = YardPlace::radius();
  Readings readings{
      box.grown(std::max({kNormalProbe, kLongestHedge / 2 + kWallBack + 2, to_bay + kGradeProbe, kPropProbe})),
      {box.grown(std::max({kWidestCrown, 2 * to_bay + YardPlace::kClearance, kPropProbe, kLongestRailing / 2 + 2}))}};
  for (const int slot : lots) {
    if (is_built(plan.lots[slot].use)) readings.obstacles.push_back(plan.lots.box(slot).grown(kHedgeClearance));
  }
  // A street's furniture, a building and the harbour are meshed whole, with the box that holds their middle.
  const auto holds = [&](Vec2 middle) { return box.depth_of(middle) > -0.01; };
  for (const int slot : plan.streets.near(box)) {
    if (!holds(middle_of(plan.streets[slot]))) continue;
    const Box reach = plan.streets.box(slot).grown(std::max(kFurnitureProbe, kWallBack));
    readings.ground.include(reach);
    if (plan.streets[slot].imported) readings.obstacles.push_back(reach);
    // For their drives.
    const Box frontage = plan.streets.box(slot).grown(kDriveSearch);
    if (prepare) prepare(frontage);
    for (const int lot : plan.lots.near(frontage)) {
      if (is_built(plan.lots[lot].use)) readings.obstacles.push_back(plan.lots.box(lot));
    }
  }
  for (const int slot : plan.buildings.near(box)) {
    if (holds(middle_of(plan.buildings[slot]))) readings.ground.include(plan.buildings.box(slot));
  }
  if (const std::optional<Pose>& harbour = plan.working.districts->sites.harbour; harbour && holds(harbour->at))
    readings.ground.include(Box::around(harbour->at, harbour_reach()));
  return readings;
}

/// A tunnel's cuttings and a deck's piers are obstacles, and depend on the ground, the streets and the buildings all
/// along it. A rail is meshed whole.
void add_structures(const Plan& plan, Readings& readings) {
  Box all;
  for (const Box& box : readings.obstacles) all.include(box);
  const auto add = [&](const Box& box) {
    readings.ground.include(box.grown(std::max(TunnelCourse::kClearance, Pier::kReach)));
    readings.obstacles.push_back(box.grown(std::max(TunnelCourse::kClearance, Pier::kReach)));
  };
  for (const int slot : plan.streets.near(all)) {
    if (plan.streets[slot].storey != Storey::Ground || is_motorway(plan.streets[slot])) add(plan.streets.box(slot));
  }
  for (const Rail& rail : plan.working.transport->rails) {
    if (const Box box = bounds_of(rail.points).grown(rail.width); box.meets(all)) add(box);
  }
}

}  // namespace

FeatureSlots excerpt_slots(const Plan& plan, const Box& box, const std::function<void(const Box&)>& prepare) {
  const Box near = box.grown(std::max(kLotSearch, DroppedKerb::kReach));
  if (prepare) prepare(near);
  std::vector<int> lots = plan.lots.near(near);
  Readings readings = readings_for(plan, box, lots, prepare);
  add_structures(plan, readings);

  // A street's paint and furniture depend on the junctions at both of its ends.
  std::vector<int> streets = plan.with_neighbours(plan.streets.near(box.grown(kJunctionMargin)));
  append(streets, plan.streets.near(readings.ground.grown(Ground::reach_past_paving(plan.widest_street))));

  std::vector<int> buildings;
  for (const Box& area : readings.obstacles) {
    if (prepare) prepare(area);
    append(buildings, plan.buildings.near(area));
  }
  buildings = each_once(std::move(buildings));
  for (const int slot : buildings) {
    if (plan.buildings.parent(slot) != 0) lots.push_back(plan.lots.find(plan.buildings.parent(slot)));
  }
  lots = each_once(std::move(lots));
  std::vector<int> blocks = plan.blocks.near(box);
  for (const int slot : lots) blocks.push_back(plan.blocks.find(plan.lots.parent(slot)));
  return {each_once(std::move(streets)), each_once(std::move(blocks)), std::move(lots), std::move(buildings)};
}

}  // namespace cardo
