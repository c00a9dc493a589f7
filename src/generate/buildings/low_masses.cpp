#include "base/lists.hpp"
#include "generate/buildings/brief.hpp"
#include "geometry/carving.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

/// A body's side wall, heading so that the body is on its left, with the width of a wing along it.
struct Flank {
  Pose wall;
  double wing = 0;
  bool on_street = false;
};

/// `way` is 1 for the flank at the end of the front, and -1 for the other.
Flank flank_of(const Site& site, const Brief& brief, const Convex& body, double way) {
  const Vec2 heading = left_of(site.front.heading) * way;
  const auto edge = [&](int i) { return cyclic(body, i + 1) - body[i]; };
  int best = 0;
  for (int i = 1; i < count_of(body); ++i) best = dot(edge(i), heading) > dot(edge(best), heading) ? i : best;
  Flank flank{{body[best], unit(edge(best))}, brief.wing_width};
  flank.on_street = brief.attached && std::ranges::any_of(site.fronts, [&](const Front& front) {
                      return are_aligned(front.to - front.from, flank.wall.heading, 0.9) && front.length() > 6;
                    });
  if (flank.on_street) flank.wing = std::min(brief.depth, 11.0);
  return flank;
}

/// The court that leaves wings along these flanks. Empty if it or a wing would be too small.
Convex court_of(const Site& site, const Brief& brief, const Convex& body, std::span<const Flank> flanks, bool closed) {
  const Box extent = site.extent_of(body);
  const Box around = extent.grown(5);
  const double range = std::min(brief.depth, extent.size().y - 2);
  Interval rows{extent.low.y + range, closed ? extent.high.y - brief.wing_width : around.high.y};
  if (brief.wings_forward && !brief.attached && !closed) rows = {around.low.y, extent.high.y - range};
  if (range < 0.7 * brief.depth || rows.high - rows.low < 4) return {};
  Convex court = rectangle(site.front, around.low.x, around.high.x, rows.low, rows.high);
  Convex inside = site.band(body, rows.low, rows.high);
  for (const Flank& flank : flanks) {
    const Vec2 inward = left_of(flank.wall.heading);
    const double line = dot(flank.wall.at, inward) + flank.wing;
    const Convex wing = keep_beyond(inside, -inward, -line);
    if (wing.empty() || area_of(wing) < 0.75 * flank.wing * site.extent_of(inside).size().y) return {};
    court = keep_beyond(std::move(court), inward, line);
    inside = keep_beyond(std::move(inside), inward, line);
  }
  if (!has_core(inside, closed ? 1.8 : 0.9, 0.5)) court.clear();
  return court;
}

/// The body less its court, in the brief's shape or else the nearest simpler one. Empty for a box.
Polygon winged_plan(const Site& site, const Brief& brief, const Convex& body) {
  if (brief.shape == MassShape::Box && !brief.attached) return {};
  std::array flanks{flank_of(site, brief, body, 1), flank_of(site, brief, body, -1)};
  if (flanks[1].on_street || (!flanks[0].on_street && site.random.chance("wing side", 0.5)))
    std::swap(flanks[0], flanks[1]);
  // A building on a corner follows each of its streets.
  MassShape shape = std::max(brief.shape, flanks[0].on_street ? MassShape::L : MassShape::Box);
  if (flanks[0].on_street && flanks[1].on_street) shape = std::max(shape, MassShape::U);
  for (; shape != MassShape::Box; shape = static_cast<MassShape>(static_cast<int>(shape) - 1)) {
    if (shape == MassShape::L && flanks[1].on_street) break;
    const Convex court =
        court_of(site, brief, body, {flanks.data(), shape == MassShape::L ? 1U : 2U}, shape == MassShape::Courtyard);
    if (court.empty()) continue;
    Region rest = polygon_of(notched(body, court));
    if (rest[0].empty()) rest = carve(polygon_of(body), polygon_of(court));
    std::vector<Polygon> plans = nest_rings(without_slivers(rest, 0.3));
    if (plans.size() == 1 && is_valid(plans[0])) return std::move(plans[0]);
  }
  return {};
}

void add_garage(std::vector<Mass>& masses, const Site& site, const Brief& brief, const Box& body) {
  constexpr Vec2 kSize(3.3, 5.8);
  const double near =
      brief.wings_forward && masses[0].outline.rings[0].size() > 4 ? body.high.y - brief.depth + 0.5 : body.low.y + 0.5;
  const std::optional<Interval> room = site.room(near, near + kSize.y, 0.3);
  if (!room || body.high.y < near + kSize.y + 0.1) return;
  const double low = body.low.x - room->low > room->high - body.high.x ? body.low.x - kSize.x : body.high.x;
  const double wall = low < body.low.x ? body.low.x + 0.1 : body.high.x - 0.1;
  const auto has_wall = [&](double y) { return contains(masses[0].outline.rings, snap(site.front.offset(wall, y))); };
  if (low < room->low || low + kSize.x > room->high || !has_wall(near) || !has_wall(near + kSize.y)) return;
  masses.push_back(
      mass_of(site, brief, polygon_of(rectangle(site.front, low, low + kSize.x, near, near + kSize.y)), 1, Roof::Flat));
  masses.back().part = Part::Garage;
}

Mass turret_at(const Site& site, const Brief& brief, Vec2 foot, int first_floor) {
  const double half = brief.turret_width / 2;
  Mass turret =
      mass_of(site, brief, {snap(rectangle(site.front, foot.x - half, foot.x + half, foot.y, foot.y + 2 * half))},
              brief.floors + brief.turret_floors - first_floor, brief.turret_roof);
  turret.first_floor = first_floor;
  turret.part = Part::Turret;
  return turret;
}

/// In the middle of a pitched roof's front, or at the end of a flat one's.
void add_roof_turret(std::vector<Mass>& masses, const Site& site, const Brief& brief, const Box& body) {
  const double along = brief.roof == Roof::Flat ? body.low.x + brief.turret_width / 2 + 0.8 : body.centre().x;
  const Mass turret = turret_at(site, brief, {along, std::max(0.0, body.low.y) + 0.8}, brief.floors);
  if (area_of(turret.outline.rings) - shared_area(turret.outline.rings, masses[0].outline.rings) < 0.01)
    masses.push_back(turret);
}

}  // namespace

std::vector<Mass> low_masses(const Site& site, const Brief& brief) {
  const bool winged = brief.shape != MassShape::Box;
  const bool porch = brief.turret_floors > 0 && brief.gable_front && !brief.attached;
  const double deepest = brief.depth + (winged ? brief.wing_length : 0) + (porch ? brief.turret_width : 0);
  Convex body = envelope_of(site, brief, brief.attached && site.fronts.size() > 1 ? std::max(deepest, 30.0) : deepest);
  if (body.empty()) return {};
  const Box whole = site.extent_of(body);
  const bool has_porch = porch && whole.size().y > brief.turret_width + 8 && whole.size().x > brief.turret_width + 1;
  if (has_porch) body = site.band(body, whole.low.y + brief.turret_width, kInfinity);

  Polygon plan = winged_plan(site, brief, body);
  if (plan.empty()) {
    const Box extent = site.extent_of(body);
    const bool fills = site.siting == Siting::Filling || (site.siting == Siting::StreetWall && site.fronts.size() > 1);
    const double far = std::max(0.0, extent.low.y) + brief.depth;
    if (!fills && extent.high.y > far + 2.5) {
      if (Convex range = site.band(body, -kInfinity, far); is_habitable(range)) body = std::move(range);
    }
    plan = polygon_of(body);
    if (!is_valid(plan)) return {};
  }
  std::vector<Mass> masses;
  masses.push_back(mass_of(site, brief, std::move(plan), brief.floors));
  const Box extent = site.extent_of(body);
  if (has_porch) masses.push_back(turret_at(site, brief, {whole.centre().x, whole.low.y}, 0));
  if (!has_porch && brief.turret_floors > 0) add_roof_turret(masses, site, brief, extent);
  if (brief.garage && !brief.attached && site.siting != Siting::Filling) add_garage(masses, site, brief, extent);
  return masses;
}

void fit_turret(std::vector<Mass>& masses, const Site& site, Brief brief) {
  constexpr double kNarrowest = 2.5;
  if (masses.size() != 1 || brief.turret_floors == 0) return;
  Box body = site.extent_of(metres(masses[0].outline.rings[0]));
  brief.turret_width = std::max(kNarrowest, std::min(brief.turret_width, 0.6 * std::min(body.size().x, body.size().y)));
  for (; masses.size() == 1 && brief.turret_width >= kNarrowest; brief.turret_width *= 0.8) {
    for (Box rest = body; masses.size() == 1 && rest.size().y > brief.turret_width; rest.low.y += 2)
      add_roof_turret(masses, site, brief, rest);
  }
}

}  // namespace cardo
