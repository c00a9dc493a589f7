#include "buildings/styles.hpp"

namespace cardo {

Building design_shed(const Site& site) {
  const Random& random = site.random;
  Building shed{.style = Style::Shed, .ground_floor_height = random.range("height", 6.5, 10)};
  const double near = random.range("forecourt", 6, 11);
  std::optional<Interval> best;
  double best_far = 0;
  double best_area = 100;
  for (int step = 0; step < 14; ++step) {
    const double far = near + 9 + 3 * step;
    const std::optional<Interval> span = site.span(near, far, random.range("width", 30, 60), 2.5, random.unit("place"));
    if (!span || span->high - span->low < 9 || (span->high - span->low) * (far - near) <= best_area) continue;
    best_area = (span->high - span->low) * (far - near);
    best = span;
    best_far = far;
  }
  if (!best) return shed;

  // A wide shed is several bays side by side, each with its gable to the street.
  const bool flat = random.chance("flat", 0.4);
  const int bays = flat ? 1 : std::max(1, round_to_int((best->high - best->low) / random.range("bay", 13, 24)));
  for (int bay = 0; bay < bays; ++bay) {
    const Convex outline = rectangle(site.front, mix(best->low, best->high, 1.0 * bay / bays),
                                     mix(best->low, best->high, (bay + 1.0) / bays), near, best_far);
    Mass mass = site.mass(outline, 1, flat ? Roof::Flat : Roof::Gabled, 0.26);
    mass.outlooks.assign(4, Outlook::Open);
    mass.ridge_across = true;
    shed.masses.push_back(mass);
  }
  return shed;
}

}  // namespace cardo
