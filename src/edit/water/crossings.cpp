#include "edit/water/crossings.hpp"

#include <algorithm>
#include "base/lists.hpp"
#include "edit/handwork/recording.hpp"
#include "edit/repair/street_finishing.hpp"
#include "edit/repair/street_graph.hpp"
#include "edit/transport/fixed_works.hpp"
#include "generate/streets/bridges.hpp"

namespace cardo {
namespace {

constexpr double kWetStep = 3;

/// The metres of a line that are nearer to the water than `margin`.
double wet_length(const std::vector<Point>& line, double margin, const NewWater& water) {
  return kWetStep * static_cast<double>(std::ranges::count_if(resample(metres(line), kWetStep),
                                                              [&](Vec2 at) { return water.gap(at) < margin; }));
}

bool is_drowned(const Plan& plan, const std::vector<int>& whole, const NewWater& water) {
  double wet = 0;
  bool has_wet_end = false;
  for (const int slot : whole) {
    const Street& street = plan.streets[slot];
    if (is_major(street.kind) || street.roundabout || street.bridge || is_fixed(street) ||
        handwork_on(plan, Subject::Street, street.id) != nullptr)
      return false;
    wet += wet_length(street.points, street.section.width / 2, water);
    for (const Point end : ends_of(street))
      has_wet_end =
          has_wet_end || (water.gap(metres(end)) < street.section.width / 2 + 4 && plan.streets_at(end).size() != 2);
  }
  return has_wet_end || wet > (water.width > 0 ? 1.6 * water.width + 20 : 0);
}

/// With points close enough together for a bridge to start at its bank.
Street subdivided(const Street& street) {
  constexpr double kLongest = 8;
  Street fine = street;
  fine.points = {street.points[0]};
  fine.heights = {street.heights[0]};
  for (int i = 1; i < count_of(street.points); ++i) {
    const Vec2 from = metres(street.points[i - 1]);
    const int parts = ceil_to_int(distance(from, metres(street.points[i])) / kLongest);
    for (int part = 1; part <= parts; ++part) {
      fine.points.push_back(snap(mix(from, metres(street.points[i]), 1.0 * part / parts)));
      fine.heights.push_back(round_to_mm(mix(street.heights[i - 1], street.heights[i], 1.0 * part / parts)));
    }
  }
  return fine;
}

/// The grid of distances misses water that is narrower than its samples.
bool crosses_water(const Street& street, const Terrain& terrain) {
  const Region line = buffer({street.points}, 0.01);
  return std::ranges::any_of(terrain.water, [&](const Polygon& water) {
    return bounds_of(water[0]).meets(bounds_of(line)) && !intersection(water, line).empty();
  });
}

}  // namespace

void clear_streets_from(Job& job, const NewWater& water) {
  Plan& plan = job.plan;
  const City& city = job.city();
  const Box box = bounds_of(water.outline).grown(30);
  for (const Rail& rail : city.transport->rails) {
    if (!rail.in_street && !rail.bridge && bounds_of(rail.points).meets(box) &&
        wet_length(rail.points, rail.width / 2 + 2, water) > 0)
      refuse_at("a railway is in the way", metres(rail.points[0]));
  }
  if (const std::optional<Airfield>& field = city.districts->sites.airfield;
      field && !intersection(water.outline, {snap(field->outline())}).empty())
    refuse_at("the airfield is in the way", field->middle.at);
  for (const int slot : plan.streets.near(box)) {
    const Street& street = plan.streets[slot];
    if (!plan.streets.holds(slot) || street.bridge ||
        wet_length(street.points, street.section.width / 2 + 4, water) == 0)
      continue;
    if (is_fixed(street) || street.storey == Storey::Tunnel)
      refuse_at("a motorway or a tunnel is in the way", middle_of(street));
    const std::vector<int> whole = whole_street(plan, slot);
    if (!is_drowned(plan, whole, water)) continue;
    const Plan::Mark mark = plan.mark();
    try {
      remove_streets(plan, whole);
    } catch (const Refusal&) {
      plan.restore(mark);
    }
  }
  finish_streets(job);
}

void fit_bridges(Plan& plan, const Region& changed) {
  constexpr double kLeastHeadroom = 0.6;
  const Terrain& terrain = plan.working.terrain;
  const Region near = offset(changed, 8);
  for (const int slot : plan.streets.near(bounds_of(near))) {
    const Street& street = plan.streets[slot];
    if (street.storey != Storey::Ground || is_fixed(street) || intersection(near, buffer({street.points}, 0.5)).empty())
      continue;
    std::vector<Street> parts = split_at_bridges(subdivided(street), terrain);
    for (Street& part : parts) part.bridge = part.bridge || crosses_water(part, terrain);
    if (parts.size() == 1 && parts[0].bridge == street.bridge) continue;
    unlocked_street(plan, slot);
    plan.streets.remove(slot);
    for (Street& part : parts) {
      for (int i = 0; part.bridge && i < count_of(part.points); ++i) {
        const Vec2 at = metres(part.points[i]);
        if (terrain.shore.at(at) < 0 && part.heights[i] < terrain.water_level.at(at) + kLeastHeadroom)
          refuse_at("a street would be under the water", at);
      }
      if (&part != parts.data()) part.id = id_at(part.points[0], part.points[1]);
      plan.add(std::move(part));
    }
  }
}

}  // namespace cardo
