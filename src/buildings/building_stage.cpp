#include "buildings/building_stage.hpp"

#include "base/lists.hpp"
#include "buildings/styles.hpp"
#include "city/ground.hpp"
#include "geometry/clip.hpp"

namespace cardo {
namespace {

/// The most that the ground may fall under one building.
constexpr double kGreatestFall = 5.5;

Building design(const Site& site) {
  Building building;
  const double towers =
      site.district == District::Centre ? 0.15 + 0.6 * site.centrality : 0.25 * square(site.centrality);
  if (site.district <= District::DenseRing && site.random.chance("tower", towers)) {
    building = design_tower(site);
  } else if (site.district == District::Industry) {
    building = design_shed(site);
    building.use = Use::Industrial;
    return building;
  }
  if (!building.masses.empty()) return building;
  const bool high_street =
      site.fronts[0].tag == kMainFrontage && site.block_random.range("high street", 0.2, 0.75) > site.rank;
  if (site.district <= District::DenseRing || (site.district == District::Houses && high_street))
    return design_town_block(site);
  building = design_house(site);
  building.use = site.lot->use;
  return building;
}

/// The outline of the masses that stand on the ground. Empty unless they make one piece.
Ring footprint_of(const std::vector<Mass>& masses) {
  constexpr double kWeld = 0.02;
  Region parts;
  for (const Mass& mass : masses) {
    if (mass.first_floor == 0) parts.push_back(snap(mass.outline));
  }
  if (parts.size() > 1) parts = without_slivers(offset(offset(parts, kWeld), -kWeld), kWeld);
  return parts.size() == 1 && is_valid(parts) ? parts[0] : Ring{};
}

/// Sets the footprint and levels. False if the ground is too steep or wet.
bool set_on_ground(Building& building, const Ground& ground, const Terrain& terrain) {
  building.footprint = footprint_of(building.masses);
  if (building.footprint.empty()) return false;
  Polyline walls = metres(building.footprint);
  walls.push_back(walls.front());
  Interval heights{kInfinity, -kInfinity};
  for (const Vec2 at : subdivide(walls, 9)) {
    if (terrain.shore.at(at) < 5) return false;
    const double height = ground.height_at(at);
    heights = {std::min(heights.low, height), std::max(heights.high, height)};
  }
  // The ground floor follows the street in front, and may be cut a little way into a slope behind.
  const Convex& front = building.masses[0].outline;
  const double deepest_cut = building.style == Style::House ? 0.7 : 1.4;
  building.base = round_to_mm(
      0.08 + std::max({ground.height_at(front[0]), ground.height_at(front[1]), heights.high - deepest_cut}));
  building.foot = round_to_mm(heights.low - 1 - 0.5 * (heights.high - heights.low));
  return heights.high - heights.low <= kGreatestFall;
}

std::optional<Building> build_on(int lot_index, const City& city, const Ground& ground, Context& context) {
  const Lot& lot = city.lots[lot_index];
  if (!is_built(lot.use)) return std::nullopt;
  const double rank = city.districts.rank.at(centroid_of(lot.shape.rings[0]));
  const double thinning = lot.use == Use::Farm ? 0 : 0.6 * smoothstep(0.95, 1.3, rank);
  if (!city.random("vacancy").chance(lot.id, city.recipe.buildings.density * (1 - thinning))) return std::nullopt;

  Building building;
  for (const Site& site : sites_on(lot, city)) {
    building = design(site);
    if (!building.masses.empty()) break;
  }
  if (building.masses.empty()) {
    context.count_repair("lot too small to build on");
    return std::nullopt;
  }
  // Without its wings a building spans less of a slope.
  while (!set_on_ground(building, ground, city.terrain)) {
    building.masses.pop_back();
    if (!building.masses.empty()) continue;
    context.count_repair("lot too steep or wet to build on");
    return std::nullopt;
  }
  building.id = lot.id;
  building.lot = lot_index;
  return building;
}

}  // namespace

std::vector<Building> make_buildings(const City& city, Context& context) {
  const Ground ground(city);
  std::vector<std::optional<Building>> built(city.lots.size());
  context.parallel_for(built.size(),
                       [&](std::size_t i) { built[i] = build_on(static_cast<int>(i), city, ground, context); });
  std::vector<Building> buildings;
  for (std::optional<Building>& building : built) {
    if (building) buildings.push_back(std::move(*building));
  }
  return buildings;
}

}  // namespace cardo
