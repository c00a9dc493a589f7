#include "generate/buildings/grounding.hpp"

#include "base/lists.hpp"
#include "geometry/clip.hpp"

namespace cardo {
namespace {

/// The most that the ground may fall under one building.
constexpr double kGreatestFall = 5.5;
constexpr double kGreatestCivicFall = 12;

/// The outline of the masses that stand on the ground. Empty unless they make one piece.
Polygon footprint_of(const std::vector<Mass>& masses) {
  constexpr double kWeld = 0.02;
  if (std::ranges::count(masses, 0, &Mass::first_floor) == 1) return masses[0].outline.rings;
  Region parts;
  for (const Mass& mass : masses) {
    if (mass.first_floor == 0) append(parts, mass.outline.rings);
  }
  std::vector<Polygon> pieces = nest_rings(without_slivers(offset(offset(parts, kWeld), -kWeld), kWeld));
  return pieces.size() == 1 && is_valid(pieces[0]) ? pieces[0] : Polygon();
}

/// A real building stands wherever it does. It is level with its front, or higher if the slope would bury it.
void set_real_levels(Building& building, const Ground& ground, const Terrain& terrain) {
  Interval heights{kInfinity, -kInfinity};
  double bed = kInfinity;
  const Polyline probes = loop_of(building.footprint[0]);
  for (const Vec2 at : flatten<Vec2>({subdivide(probes, 4), grid_inside(building.footprint, 6)})) {
    const double height = ground.height_at(at);
    heights = {std::min(heights.low, height), std::max(heights.high, height)};
    if (terrain.shore.at(at) < 3) bed = std::min({bed, terrain.height.at(at), terrain.water_level.at(at) - 0.4});
  }
  double base = heights.low;
  const TaggedPolygon& body = building.masses[0].outline;
  for (int i = 0; i < count_of(body.rings[0]); ++i) {
    if (outlook_of(body.tags[0][i]) == Outlook::Front)
      base = ground.height_at(mix(metres(body.rings[0][i]), metres(cyclic(body.rings[0], i + 1)), 0.5));
  }
  const int lowest = std::ranges::min(building.masses, {}, &Mass::top).top();
  base = std::max(base, heights.high - std::max(0.0, building.level_of(lowest) - building.base - 2.4));
  building.base = round_to_mm(0.08 + base);
  building.foot = round_to_mm(std::min(heights.low, bed) - 1.5 - 0.3 * (heights.high - heights.low));
  for (Passage& passage : building.passages) {
    double floor = heights.low;
    for (const Vec2 at : subdivide(loop_of(passage.outline[0]), 2)) floor = std::max(floor, ground.height_at(at));
    passage.ceiling = round_to_mm(floor + passage.headroom);
  }
}

bool set_levels(Building& building, const Ground& ground, const Terrain& terrain) {
  if (building.footprint.empty()) return false;
  Interval heights{kInfinity, -kInfinity};
  for (const Ring& ring : building.footprint) {
    const Polyline probes = subdivide(loop_of(ring), 9);
    if (std::ranges::any_of(probes, [&](Vec2 at) { return terrain.shore.at(at) < 5; })) return false;
    for (const Ground::Spot spot : ground.spots_at(probes))
      heights = {std::min(heights.low, spot.height), std::max(heights.high, spot.height)};
  }
  // The ground floor follows the street in front, and may be cut a little way into a slope behind.
  double base = heights.high - (building.floors() <= 2 ? 0.7 : 1.4);
  const TaggedPolygon& body = building.masses[0].outline;
  for (int i = 0; i < count_of(body.rings[0]); ++i) {
    if (outlook_of(body.tags[0][i]) != Outlook::Front) continue;
    base = std::max(
        {base, ground.height_at(metres(body.rings[0][i])), ground.height_at(metres(cyclic(body.rings[0], i + 1)))});
  }
  building.base = round_to_mm(0.08 + std::max(base, heights.low));
  building.foot = round_to_mm(heights.low - 1 - 0.5 * (heights.high - heights.low));
  return building.locked || heights.high - heights.low <= (is_civic(building.use) ? kGreatestCivicFall : kGreatestFall);
}

}  // namespace

bool set_on_ground(Building& building, const Ground& ground, const Terrain& terrain) {
  if (!building.imported) building.footprint = footprint_of(building.masses);
  return set_on_changed_ground(building, ground, terrain);
}

bool set_on_changed_ground(Building& building, const Ground& ground, const Terrain& terrain) {
  if (building.imported) set_real_levels(building, ground, terrain);
  if (building.imported || set_levels(building, ground, terrain)) return true;
  if (building.masses.back().part != Part::Garage) return false;
  building.masses.pop_back();
  building.footprint = footprint_of(building.masses);
  return set_levels(building, ground, terrain);
}

}  // namespace cardo
