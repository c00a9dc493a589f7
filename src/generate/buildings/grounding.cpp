#include "generate/buildings/grounding.hpp"

#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "geometry/carving.hpp"
#include "geometry/clip.hpp"

namespace cardo {
namespace {

/// The most that the ground may fall under one building.
constexpr double kGreatestFall = 5.5;
constexpr double kGreatestCivicFall = 12;

/// Metres within which two walls count as one.
constexpr double kWeld = 0.02;

/// Leads an outline round an annex that stands against the middle of one wall. False if it does not.
bool splice_in(Ring& outline, const Ring& annex) {
  for (int i = 0; i < count_of(outline); ++i) {
    const Vec2 start = metres(outline[i]);
    const Vec2 wall = metres(cyclic(outline, i + 1)) - start;
    const auto is_on_wall = [&](Point corner) {
      return square(cross(wall, metres(corner) - start)) < square(kWeld / 4) * squared_length(wall);
    };
    for (int k = 0; k < count_of(annex); ++k) {
      if (!is_on_wall(annex[k]) || !is_on_wall(cyclic(annex, k + 1))) continue;
      const double size = length(wall);
      const double first = dot(metres(cyclic(annex, k + 1)) - start, wall) / size;
      const double last = dot(metres(annex[k]) - start, wall) / size;
      if (first < 3 * kWeld || last < first || last > size - 3 * kWeld) continue;
      const auto gap = outline.insert(outline.begin() + i + 1, annex.size(), Point());
      std::ranges::rotate_copy(annex, annex.begin() + k + 1, gap);
      return true;
    }
  }
  return false;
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
  constexpr double kLeastShore = 5;
  constexpr std::size_t kFewProbes = 48;
  const Box box = bounds_of(building.footprint[0]);
  const bool is_dry = terrain.is_dry_within(box.centre(), length(box.size()) / 2 + kLeastShore);
  // No stream may slip between two probes. Any other dip is far shallower than the walls' feet.
  const double step = is_dry ? 16 : 9;
  SmallVector<Vec2, kFewProbes> probes;
  for (const Ring& ring : building.footprint) {
    for (int i = 0; i < count_of(ring); ++i) {
      const Vec2 from = metres(ring[i]);
      const Vec2 to = metres(cyclic(ring, i + 1));
      probes.push_back(from);
      if (squared_length(to - from) <= square(step)) continue;
      const int parts = ceil_to_int(distance(from, to) / step);
      for (int part = 1; part < parts; ++part) probes.push_back(mix(from, to, 1.0 * part / parts));
    }
  }
  if (!is_dry && std::ranges::any_of(probes, [&](Vec2 at) { return terrain.shore.at(at) < kLeastShore; })) return false;
  // The corners of the front are among them, unless an annex hides one.
  SmallVector<int, kFewProbes> in_front;
  const TaggedPolygon& body = building.masses[0].outline;
  for (int i = 0; i < count_of(body.rings[0]); ++i) {
    if (outlook_of(body.tags[0][i]) != Outlook::Front && outlook_of(cyclic(body.tags[0], i - 1)) != Outlook::Front)
      continue;
    const Vec2 corner = metres(body.rings[0][i]);
    in_front.push_back(static_cast<int>(std::ranges::find(probes, corner) - probes.begin()));
    if (in_front.back() == count_of(probes)) probes.push_back(corner);
  }
  SmallVector<double, kFewProbes> levels;
  levels.resize(probes.size());
  ground.heights_at(probes, levels);
  const auto [lowest, highest] = std::ranges::minmax(levels);
  const Interval heights{lowest, highest};
  // The ground floor meets the street at the high end of its front, and is cut into any slope behind, as long as the
  // eaves of its lowest part stay over the ground.
  constexpr double kLeastWall = 1.9;
  constexpr double kSteepFront = 0.5;
  const int lowest_top = std::ranges::min(building.masses, {}, &Mass::top).top();
  double base = heights.high - std::max(0.7, building.level_of(lowest_top) - building.base - kLeastWall);
  for (const int probe : in_front) base = std::max(base, levels[probe]);
  if (in_front.empty()) base = std::max(base, heights.high - 1.4);
  building.base = round_to_mm(0.08 + std::max(base, heights.low));
  building.high_end = -1;
  if (in_front.size() >= 2 && std::abs(levels[in_front.back()] - levels[in_front[0]]) > kSteepFront) {
    // A front that runs through the ring's first corner lists its end before its start.
    const bool wraps =
        outlook_of(body.tags[0].back()) == Outlook::Front && outlook_of(body.tags[0][0]) != Outlook::Front;
    building.high_end = static_cast<int>((levels[in_front.back()] > levels[in_front[0]]) != wraps);
  }
  building.foot = round_to_mm(heights.low - 1 - 0.5 * (heights.high - heights.low));
  return building.locked || building.placed ||
         heights.high - heights.low <= (is_civic(building.use) ? kGreatestCivicFall : kGreatestFall);
}

}  // namespace

Polygon footprint_of(const std::vector<Mass>& masses) {
  Polygon spliced = masses[0].outline.rings;
  if (std::ranges::count(masses, 0, &Mass::first_floor) == 1) return spliced;
  const auto joins = [&](const Mass& mass) {
    return mass.first_floor > 0 || (mass.outline.rings.size() == 1 && splice_in(spliced[0], mass.outline.rings[0]));
  };
  if (masses[0].first_floor == 0 && std::all_of(masses.begin() + 1, masses.end(), joins) && is_valid(spliced))
    return spliced;
  Region parts;
  for (const Mass& mass : masses) {
    if (mass.first_floor == 0) append(parts, mass.outline.rings);
  }
  std::vector<Polygon> pieces = nest_rings(without_slivers(offset(offset(parts, kWeld), -kWeld), kWeld));
  return pieces.size() == 1 && is_valid(pieces[0]) ? pieces[0] : Polygon();
}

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
