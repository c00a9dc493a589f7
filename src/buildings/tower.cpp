#include "buildings/styles.hpp"

namespace cardo {

Building design_tower(const Site& site) {
  const Random& random = site.random;
  Building tower{.use = Use::Commercial, .style = Style::Tower, .ground_floor_height = 4.4, .floor_height = 3.4};
  const double near = random.range("setback", 1.5, 3.5);
  double far = near + random.range("depth", 22, 32);
  std::optional<Interval> span;
  while (far - near >= 15) {
    span = site.span(near, far, random.range("width", 22, 38), 1.5, random.unit("place"));
    if (span && span->high - span->low >= 16) break;
    far -= 2;
  }
  const double reach = square(saturate((site.centrality - 0.35) / 0.55));
  const double share =
      random.chance("landmark", 0.14) ? random.range("tall", 0.85, 1) : random.range("tall", 0.3, 0.72);
  const int floors = std::min(site.max_floors, round_to_int(mix(10, site.max_floors, reach * share * site.stature)));
  if (!span || span->high - span->low < 16 || floors < 9) return tower;

  int built = random.integer("podium", 2, 5);
  tower.masses.push_back(site.mass(site.band(-10, far + 6), built));
  Convex shaft = rectangle(site.front, span->low, span->high, near, far);
  if (random.chance("chamfer", 0.3)) {
    const Convex square_shaft = shaft;
    for (int corner = 0; corner < 4; ++corner) {
      const Vec2 inward = turned(site.front.heading, direction_at(kPi / 4 + corner * kPi / 2));
      shaft = keep_beyond(shaft, inward, dot(square_shaft[corner], inward) + 2.3);
    }
  }
  const auto stack = [&](int top, Roof roof, Outlook outlook) {
    Mass mass = site.mass(shaft, top - built, roof, 1.5);
    mass.outlooks.assign(mass.outline.size(), outlook);
    mass.first_floor = built;
    tower.masses.push_back(mass);
    built = top;
  };
  const int setbacks = floors < 15 ? 0 : random.integer("setbacks", 0, 2);
  for (int i = 0; i < setbacks && area_of(inset(shaft, 2)) > 190; ++i) {
    stack(built + (floors - 1 - built) * 2 / 3, Roof::Flat, Outlook::Open);
    shaft = inset(shaft, 2);
  }
  stack(floors - 1, Roof::Flat, Outlook::Open);
  const bool spire = floors > 22 && random.chance("spire", 0.3);
  shaft = inset(shaft, spire ? 1.5 : 3);
  if (is_habitable(shaft)) stack(floors, spire ? Roof::Hipped : Roof::Flat, Outlook::Blank);
  return tower;
}

}  // namespace cardo
