#include "model/derived/walls.hpp"

#include "base/lists.hpp"
#include "geometry/clip.hpp"
#include "geometry/segment.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {
namespace {

/// Masses that are nearer than this touch.
constexpr double kTouch = 0.02;

/// Ledges meet half-way round a corner, but stop at the line of a party wall.
double mitre_between(Vec2 before, Vec2 after, bool party) {
  const double turn = cross(before, after);
  if (party && turn > 0.3) return -dot(before, after) / turn;
  return party ? 0 : std::clamp(turn / std::max(0.01, 1 + dot(before, after)), -4.0, 1.5);
}

/// An open wall that leaves the street at a sharp angle may start on the lot line, against the neighbour's ledges.
bool may_abut_neighbour(Vec2 before, Vec2 after, std::array<Outlook, 2> outlooks) {
  return std::ranges::count(outlooks, Outlook::Open) == 1 && std::ranges::count(outlooks, Outlook::Party) == 0 &&
         dot(before, after) < -0.08 && cross(before, after) > 0;
}

/// Raises a wall's bottom over the masses in front of it.
void hide_behind_masses(Wall& wall, const Building& building) {
  const Point outside = snap(wall.start.offset(wall.size / 2, -2 * kTouch));
  for (const Mass& other : building.masses) {
    if (&other == &building.masses[wall.mass] || other.first_floor > wall.bottom || other.top() < wall.bottom ||
        !contains(other.outline.rings, outside))
      continue;
    wall.bottom = other.top();
    wall.clear = std::max(wall.clear, other.top() + ceil_to_int(other.rise / building.floor_height - 0.2));
  }
}

void break_at_passage(const Passage& passage, Vec2 from, Vec2 to, std::vector<double>& breaks) {
  for (const Ring& ring : passage.outline) {
    for (int i = 0; i < count_of(ring); ++i) {
      const std::optional<double> share = crossing_share(from, to, metres(ring[i]), metres(cyclic(ring, i + 1)));
      if (!share) continue;
      const auto is_same = [&](double other) { return std::abs(other - *share) * distance(from, to) < kTouch; };
      if (std::ranges::none_of(breaks, is_same)) breaks.insert(std::ranges::lower_bound(breaks, *share), *share);
    }
  }
}

void lift_over_passage(Wall& wall, const Passage& passage, const Building& building) {
  if (building.level_of(wall.bottom) >= passage.ceiling && wall.bottom > 0) return;
  if (!contains(passage.outline, snap(wall.start.offset(wall.size / 2, 0)))) return;
  wall.lintel = passage.ceiling;
  wall.bottom = std::min(wall.top, building.floor_at(passage.ceiling) + 1);
  wall.clear = std::max(wall.clear, wall.bottom);
}

void mitre_against_masses(Wall& wall, const Building& building) {
  for (int end = 0; end < 2; ++end) {
    const Vec2 beyond = wall.start.offset(end == 0 ? -0.05 : wall.size + 0.05, -0.1);
    if (top_at(building, beyond, &building.masses[wall.mass]) > wall.bottom) wall.mitres.at(end) = -1;
  }
}

int bays_in(double size, double bay_width) {
  return size < 0.7 * std::min(bay_width, 4.0) ? 0 : std::max(1, round_to_int(size / bay_width));
}

/// `passages` have their true ceilings.
void add_walls(const Building& building, const std::vector<Passage>& passages, int index, int ring_index,
               std::vector<Wall>& walls) {
  const Mass& mass = building.masses[index];
  const Polyline ring = metres(mass.outline.rings[ring_index]);
  const std::vector<std::uint8_t>& tags = mass.outline.tags[ring_index];
  const auto heading = [&](int i) { return unit(cyclic(ring, i + 1) - cyclic(ring, i)); };
  const auto mitre_at = [&](int corner, int other) {
    const std::array outlooks{outlook_of(cyclic(tags, corner - 1)), outlook_of(cyclic(tags, corner))};
    if (may_abut_neighbour(heading(corner - 1), heading(corner), outlooks)) return 0.0;
    return mitre_between(heading(corner - 1), heading(corner), outlook_of(cyclic(tags, other)) == Outlook::Party);
  };
  for (int i = 0; i < count_of(ring); ++i) {
    const Vec2 to = cyclic(ring, i + 1);
    std::vector<double> breaks = breaks_along(building, ring[i], to);
    for (const Passage& passage : passages) {
      if (building.bottom_of(mass) < passage.ceiling) break_at_passage(passage, ring[i], to, breaks);
    }
    for (int k = 1; k < count_of(breaks); ++k) {
      Wall wall{index,
                {mix(ring[i], to, breaks[k - 1]), heading(i)},
                distance(ring[i], to) * (breaks[k] - breaks[k - 1]),
                mass.first_floor,
                mass.first_floor,
                mass.top(),
                outlook_of(tags[i])};
      hide_behind_masses(wall, building);
      if (wall.bottom >= wall.top) continue;
      for (const Passage& passage : passages) lift_over_passage(wall, passage, building);
      wall.mitres = {k == 1 ? mitre_at(i, i - 1) : 0, k + 1 == count_of(breaks) ? mitre_at(i + 1, i + 1) : 0};
      mitre_against_masses(wall, building);
      wall.bays = bays_in(wall.size, building.bay_width);
      walls.push_back(wall);
    }
  }
}

}  // namespace

std::vector<double> breaks_along(const Building& building, Vec2 from, Vec2 to) {
  std::vector<double> breaks{0, 1};
  const double least = kTouch / distance(from, to);
  for (int i = 0; building.masses.size() > 1 && i < count_of(building.masses); ++i) {
    for (const Point corner : building.masses[i].outline.rings[0]) {
      const double share = nearest_share(metres(corner), from, to);
      const auto is_same = [&](double other) { return std::abs(other - share) < least; };
      if (distance(mix(from, to, share), metres(corner)) < kTouch && std::ranges::none_of(breaks, is_same))
        breaks.push_back(share);
    }
  }
  std::ranges::sort(breaks);
  return breaks;
}

int top_at(const Building& building, Vec2 place, const Mass* own) {
  int top = 0;
  for (const Mass& mass : building.masses) {
    if (&mass != own && mass.top() > top && contains(mass.outline.rings, snap(place))) top = mass.top();
  }
  return top;
}

double ceiling_of(const Passage& passage, const Building& building) {
  constexpr double kSlab = 0.2;
  double ceiling = passage.ceiling;
  for (const Mass& mass : building.masses) {
    const double highest = building.level_of(mass.top()) - kSlab;
    if (highest < ceiling && !intersection(mass.outline.rings, passage.outline).empty()) ceiling = highest;
  }
  return ceiling;
}

std::vector<Wall> walls_of(const Building& building) {
  std::vector<Passage> passages = building.passages;
  for (Passage& passage : passages) passage.ceiling = ceiling_of(passage, building);
  std::vector<Wall> walls;
  for (int mass = 0; mass < count_of(building.masses); ++mass) {
    for (int ring = 0; ring < count_of(building.masses[mass].outline.rings); ++ring)
      add_walls(building, passages, mass, ring, walls);
  }
  return walls;
}

Entrance entrance_of(const Building& building, const std::vector<Wall>& walls, const std::vector<Lot>& lots) {
  const auto merit = [&](const Wall& wall) {
    const Part part = building.masses[wall.mass].part;
    if (wall.bottom > 0 || part == Part::Garage || wall.size < 1.5) return -1.0;
    const double outlook = std::array{100.0, 200.0, 300.0, 0.0}[static_cast<int>(wall.outlook)];
    return (wall.bays > 0 ? outlook : outlook / 2) + (part == Part::Turret ? 60 : std::min(wall.size, 50.0));
  };
  const auto best = std::ranges::max_element(walls, {}, merit);
  const int bays = std::max(1, best->bays);
  const Random random(building.id);
  const bool middle = is_civic(building.use) || (bays % 2 == 1 && random.chance("middle door", 0.6));
  const auto station_of = [&](int bay) { return best->size * (bay + 0.5) / bays; };
  // Part of a street wall may stand against the next lot.
  const auto seclusion = [&](int bay) {
    const Vec2 step = best->start.offset(station_of(bay), -0.6);
    if (building.lot < 0 || contains(lots[building.lot].shape.rings, snap(step))) return 0.0;
    const EdgeDistances edges = distances_to_edges(lots[building.lot].shape, step);
    return edges.frontage < edges.inner ? 0 : edges.frontage;
  };
  int bay = middle ? bays / 2 : random.integer("door", 0, bays - 1);
  if (building.high_end >= 0 && best->outlook == Outlook::Front && !is_civic(building.use))
    bay = building.high_end * (bays - 1);
  for (int other = 0; other < bays && seclusion(bay) > 0; ++other) {
    if (seclusion(other) < seclusion(bay)) bay = other;
  }
  return {static_cast<int>(best - walls.begin()), station_of(bay)};
}

}  // namespace cardo
