#include "city/building.hpp"

#include "base/lists.hpp"

namespace cardo {

int Building::floors() const {
  int most = 0;
  for (const Mass& mass : masses) most = std::max(most, mass.first_floor + mass.floors);
  return most;
}

double Building::height() const {
  double top = base;
  for (const Mass& mass : masses) top = std::max(top, level_of(mass.first_floor + mass.floors) + roof_rise(mass));
  return top - base;
}

std::vector<RoofPlane> roof_planes(const Mass& mass) {
  std::vector<RoofPlane> planes;
  if (mass.roof == Roof::Flat) return planes;
  const Vec2 front = unit(mass.outline[1] - mass.outline[0]);
  const Vec2 ridge = mass.ridge_across ? left_of(front) : front;
  for (int i = 0; i < count_of(mass.outline); ++i) {
    const Vec2 along = unit(cyclic(mass.outline, i + 1) - mass.outline[i]);
    const bool end_wall = std::abs(dot(along, ridge)) < 0.8;
    const bool gable = mass.roof == Roof::Gabled ? end_wall && mass.outlooks[i] != Outlook::Street
                                                 : end_wall && mass.outlooks[i] == Outlook::Party;
    if (!gable) planes.push_back({mass.outline[i], left_of(along)});
  }
  if (planes.empty()) planes.push_back({mass.outline[0], left_of(front)});
  return planes;
}

Convex roof_face(const std::vector<RoofPlane>& planes, int index, Convex outline) {
  const RoofPlane& own = planes[index];
  for (const RoofPlane& other : planes) {
    if (&other == &own || outline.empty()) continue;
    const Vec2 normal = other.uphill - own.uphill;
    if (length(normal) < 1e-9) continue;
    outline = keep_beyond(outline, unit(normal),
                          (dot(other.eave, other.uphill) - dot(own.eave, own.uphill)) / length(normal));
  }
  return outline;
}

double roof_rise(const Mass& mass) {
  const std::vector<RoofPlane> planes = roof_planes(mass);
  double run = 0;
  for (int i = 0; i < count_of(planes); ++i) {
    for (const Vec2 corner : roof_face(planes, i, mass.outline)) run = std::max(run, planes[i].run_to(corner));
  }
  return run * mass.pitch;
}

}  // namespace cardo
