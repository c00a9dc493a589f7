#include "detail/obstacles.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "detail/streets/tunnel_course.hpp"
#include "detail/streets/wall_lines.hpp"
#include "geometry/segment.hpp"

namespace cardo {

Obstacles::Obstacles(const CityIndex& index, const Ground& ground)
    : index_(&index),
      ground_(&ground),
      has_structures_(!index.city().transport->rails.empty() ||
                      std::ranges::any_of(index.city().network.streets,
                                          [](const Street& street) { return street.storey != Storey::Ground; })),
      cuttings_(has_structures_ ? index.city().network.streets.size() + index.city().transport->rails.size() : 0),
      piers_(has_structures_ ? index.city().network.streets.size() + index.city().transport->rails.size() : 0) {}

bool Obstacles::is_built_on(Vec2 place, double margin) const {
  return index_->is_by_building(place, margin) || is_by_structure(place, margin);
}

std::vector<bool> Obstacles::built_on_along(const Polyline& line, double margin) const {
  std::vector<bool> built = index_->by_building_along(line, margin);
  if (!has_structures_) return built;
  for (int i = 0; i < count_of(line); ++i) built[i] = built[i] || is_by_structure(line[i], margin);
  return built;
}

bool Obstacles::is_by_wall(Vec2 place, double margin) const {
  const double half = Ground::kWallThickness / 2 + 0.05;
  return std::ranges::any_of(index_->streets_near(Box::around(place, margin + 2 * half)), [&](int index) {
    const Street& street = index_->city().network.streets[index];
    return !street.walls.empty() && std::ranges::any_of(wall_lines(street, half), [&](const Polyline& wall) {
      return distance_to_line(wall, place) < half + margin;
    });
  });
}

bool Obstacles::is_by_transport(Vec2 place, double radius, double height) const {
  constexpr double kFromTrack = 1.5;
  if (!has_structures_) return false;
  return std::ranges::any_of(index_->roadbeds_near(Box::around(place, radius + kFromTrack)), [&](const Roadbed& bed) {
    if (bed.storey() == Storey::Tunnel || (bed.storey() == Storey::Ground && bed.rail() == nullptr)) return false;
    const Roadbed::Nearest nearest = bed.nearest_to(place);
    if (bed.storey() == Storey::Ground) return nearest.gap < std::min(radius, 3.0) + kFromTrack && !bed.is_imported();
    return nearest.gap < radius && ground_->height_at(place) + height > nearest.level - kGirderDepth;
  });
}

int Obstacles::number_of(const Roadbed& bed) const {
  const City& city = index_->city();
  return static_cast<int>(bed.street() != nullptr
                              ? bed.street() - city.network.streets.data()
                              : bed.rail() - city.transport->rails.data() + count_of(city.network.streets));
}

const Region& Obstacles::cuttings_of(const Roadbed& tunnel) const {
  return cuttings_.at(number_of(tunnel), [&] { return TunnelCourse(tunnel, *index_, *ground_).cuttings(); });
}

const std::vector<Pier>& Obstacles::piers_of(const Roadbed& deck) const {
  return piers_.at(number_of(deck), [&] { return cardo::piers_of(deck, *index_); });
}

bool Obstacles::is_by_structure(Vec2 place, double margin) const {
  if (!has_structures_) return false;
  const Box near = Box::around(place, margin);
  const auto is_near_pier = [&](const Pier& pier) {
    return distance_to_segment(place, pier.at.offset(0, -pier.half_width), pier.at.offset(0, pier.half_width)) <
           margin + 2 * Pier::kHalfThickness;
  };
  return std::ranges::any_of(index_->roadbeds_near(near), [&](const Roadbed& bed) {
    if (bed.storey() == Storey::Raised) return !bed.is_imported() && std::ranges::any_of(piers_of(bed), is_near_pier);
    return bed.storey() == Storey::Tunnel &&
           std::ranges::any_of(cuttings_of(bed), [&](const Ring& cutting) { return bounds_of(cutting).meets(near); });
  });
}

}  // namespace cardo
