#include "edit/water/shores.hpp"

#include <algorithm>
#include <set>
#include "base/lists.hpp"
#include "edit/repair/block_repair.hpp"
#include "edit/repair/lot_rebuilding.hpp"
#include "edit/store/grid_painting.hpp"
#include "edit/water/crossings.hpp"
#include "generate/terrain/water/waters.hpp"
#include "geometry/carving.hpp"
#include "geometry/long_ring.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

/// Metres from a shore within which beaches, and so the meshes, depend on it.
constexpr double kBeachReach = 75;
/// Metres to which distances are measured again round filled land.
constexpr double kMeasuredReach = 135;

void keep_first_shore(Plan& plan) {
  if (plan.working.terrain->first_shore) return;
  Terrain& terrain = plan.working.terrain.edit();
  terrain.first_shore = terrain.shore;
  plan.repaints.push_back({{}, [](City& city) { city.terrain.edit().first_shore.reset(); }});
}

/// A map with no water holds its shores and levels in a few samples.
void refine_water_fields(Plan& plan) {
  const Shared<Terrain> old = plan.working.terrain;
  const double side = std::max(old->bounds().size().x, old->bounds().size().y);
  const double spacing = std::max(std::clamp(side / 400, 2.5, 5.0), side / 2048);
  if (old->shore.spacing().x < 4 * spacing) return;
  Terrain& terrain = plan.working.terrain.edit();
  for (Field* field : {&terrain.shore, &terrain.waterfront, &terrain.water_level})
    *field = Field(old->bounds(), spacing, field->samples().values()[0]);
  plan.repaints.push_back({{}, [old](City& city) { city.terrain = old; }});
}

/// Clipping also drops corners that lie in line, far from what it changes. The meshes there have had them.
void note_dropped_corners(Plan& plan, const Region& before, const Box& changed) {
  std::set<Point> kept;
  for (const Polygon& polygon : plan.working.terrain->water) {
    for (const Ring& ring : polygon) kept.insert(ring.begin(), ring.end());
  }
  for (const Ring& ring : before) {
    for (int i = 0; i < count_of(ring); ++i) {
      if (kept.contains(ring[i]) || changed.contains(metres(ring[i]))) continue;
      plan.repaints.push_back(
          {bounds_of(Ring{cyclic(ring, i - 1), ring[i], cyclic(ring, i + 1)}).grown(1), [](City& /*city*/) {}});
    }
  }
}

/// Joins a region to the water, or takes it out, and notes what that makes stale.
void change_outlines(Plan& plan, const Region& region, bool adds) {
  std::vector<Polygon>& water = plan.working.terrain.edit().water;
  const Box box = bounds_of(region);
  plan.repaints.push_back(
      {box.grown(kBeachReach), [old = water](City& city) { city.terrain.edit().water = old; }, true});
  Region near;
  std::erase_if(water, [&](const Polygon& polygon) {
    if (bounds_of(polygon[0]).meets(box)) append(near, polygon);
    return bounds_of(polygon[0]).meets(box);
  });
  for (Polygon& polygon : nest_rings(adds ? difference(flatten<Ring>({near, region}), {}) : difference(near, region))) {
    // Outlines that touch at a point are drawn apart.
    append(water, is_valid(polygon) ? std::vector<Polygon>{polygon} : nest_rings(without_slivers(polygon, 0.02)));
  }
  std::erase_if(water, [](const Polygon& polygon) { return area_of(polygon) < 1; });
  note_dropped_corners(plan, near, box);
}

/// The same as `repaint`, for a field whose stale meshes `change_outlines` reports.
void repaint_quietly(Plan& plan, Field Terrain::* field, const Box& box,
                     const std::function<double(Vec2, double)>& value) {
  if (Plan::Repaint* made = repaint(plan, field, box, value)) made->area = {};
}

/// Boats need room, and a pond has no waterfront.
bool is_broad(const NewWater& water, const Terrain& terrain) {
  constexpr double kBroad = 22;
  const auto meets_broad = [&](Point corner) { return terrain.waterfront.at(metres(corner)) < 3; };
  if (water.width > 0) return water.width >= kBroad;
  return area_of(water.outline) > 20'000 || std::ranges::any_of(water.outline[0], meets_broad);
}

void cut_bed(Plan& plan, const NewWater& water) {
  constexpr double kLevelReach = 70;
  constexpr double kQuay = 1.8;
  const Terrain& terrain = plan.working.terrain.edit();
  const Box box = bounds_of(water.outline);
  const double bank = 1.5 * length(terrain.shore.spacing());
  repaint_quietly(plan, &Terrain::height, box.grown(kBankReach), [&](Vec2 at, double old) {
    const double gap = water.gap(at);
    if (gap >= kBankReach) return old;
    const double level = water.level(at) + (water.has_walls && gap > -bank / 2 ? kQuay : 0);
    return with_banks(old, water.has_walls && gap > -bank / 2 ? std::max(0.0, gap - 4) : gap, level,
                      terrain.shore.at(at) > 0);
  });
  repaint_quietly(plan, &Terrain::water_level, box.grown(kLevelReach), [&](Vec2 at, double old) {
    const double gap = water.gap(at);
    if (gap >= kLevelReach || terrain.shore.at(at) < std::max(gap, 0.0)) return old;
    return gap < bank ? water.level(at) : std::min(water.level(at), terrain.height.at(at));
  });
  const auto nearer = [&](Vec2 at, double old) {
    return old > 0 && box.gap_to({at, at}) >= old ? old : std::min(old, water.gap(at));
  };
  if (is_broad(water, terrain)) repaint_quietly(plan, &Terrain::waterfront, box.grown(Terrain::kFarFromShore), nearer);
  repaint_quietly(plan, &Terrain::shore, box.grown(Terrain::kFarFromShore), nearer);
}

/// Measures a field of distances again around land that has been filled.
void push_shore_back(Plan& plan, Field Terrain::* member, const Polygon& outline) {
  const Field& field = plan.working.terrain.edit().*member;
  const Box box = bounds_of(outline).grown(kMeasuredReach - 10);
  const glm::ivec2 first = field.nearest_sample(box.low - kMeasuredReach);
  const glm::ivec2 last = field.nearest_sample(box.high + kMeasuredReach);
  const std::function<double(Vec2)> gap = gap_to(outline[0]);
  Field dryness({field.position(first.x, first.y), field.position(last.x, last.y)},
                Grid<float>(last.x - first.x + 1, last.y - first.y + 1));
  dryness.fill([&](Vec2 at) { return field.at(at) > 20 ? field.at(at) : std::max(field.at(at), -gap(at)); });
  const Field fresh = distance_to_level(std::move(dryness), 0, kMeasuredReach);
  repaint_quietly(plan, member, box, [&](Vec2 at, double old) {
    const double now = fresh.at(at);
    return now > old + 0.05 && now > 1 - kMeasuredReach ? now : old;
  });
}

}  // namespace

std::function<double(Vec2)> gap_to(const Ring& outline) {
  return [ring = LongRing(outline), line = LongLine(loop_of(outline)), box = bounds_of(outline)](Vec2 at) {
    return (box.contains(at) && ring.contains(snap(at)) ? -1 : 1) * line.distance_to(at);
  };
}

void add_water(Job& job, const NewWater& water) {
  Plan& plan = job.plan;
  const Region outline = intersection(water.outline, {ring_of(job.city().bounds())});
  if (area_of(outline) < 25)
    refuse_at("the water would be off the map, or under 25 square metres,", metres(water.outline[0][0]));
  if (area_of(outline) > 0.9 * area_of(ring_of(job.city().bounds()))) throw Refusal("it would leave too little land");
  clear_streets_from(job, water);
  demolish_all_on(plan, outline);
  keep_first_shore(plan);
  refine_water_fields(plan);
  cut_bed(plan, water);
  change_outlines(plan, outline, true);
  fit_bridges(plan, outline);
  repair_blocks(job, outline);
  set_down_buildings(job);
}

void remove_water(Job& job, const Polygon& outline) {
  constexpr double kFreeboard = 1.6;
  Plan& plan = job.plan;
  const Box box = bounds_of(outline);
  Region filled;
  for (const Polygon& water : job.city().terrain->water) {
    if (bounds_of(water[0]).meets(box)) append(filled, intersection(water, outline));
  }
  if (area_of(filled) < 1) refuse_at("there is no water in the region", centroid_of(outline[0]));
  keep_first_shore(plan);
  push_shore_back(plan, &Terrain::shore, outline);
  push_shore_back(plan, &Terrain::waterfront, outline);
  const Terrain& terrain = plan.working.terrain.edit();
  const std::function<double(Vec2)> gap = gap_to(outline[0]);
  repaint_quietly(plan, &Terrain::height, box.grown(20), [&](Vec2 at, double old) {
    const double goal = terrain.water_level.at(at) + std::min(0.35 * terrain.shore.at(at), kFreeboard);
    return std::max(old, mix(goal, old, smoothstep(8, 20, gap(at))));
  });
  change_outlines(plan, outline, false);
  fit_bridges(plan, filled);
  repair_blocks_round_verge(job, offset(filled, 0.05), Use::Wild);
  set_down_buildings(job);
}

}  // namespace cardo
