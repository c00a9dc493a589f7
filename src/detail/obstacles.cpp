#include "detail/obstacles.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "detail/streets/tunnel_course.hpp"
#include "detail/streets/wall_lines.hpp"

namespace cardo {

bool Obstacles::is_built_on(Vec2 place, double margin) const {
  return index_->is_by_building(place, margin) || is_by_cutting(place, margin);
}

std::vector<bool> Obstacles::built_on_along(const Polyline& line, double margin) const {
  std::vector<bool> built = index_->by_building_along(line, margin);
  if (!index_->city().terrain->real) return built;
  for (int i = 0; i < count_of(line); ++i) built[i] = built[i] || is_by_cutting(line[i], margin);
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

const Region& Obstacles::cuttings_of(int tunnel) const {
  return cuttings_.at(
      tunnel, [&] { return TunnelCourse(index_->city().network.streets[tunnel], *index_, *ground_).cuttings(); });
}

bool Obstacles::is_by_cutting(Vec2 place, double margin) const {
  const City& city = index_->city();
  if (!city.terrain->real) return false;
  const Box near = Box::around(place, margin);
  return std::ranges::any_of(index_->streets_near(near), [&](int street) {
    return city.network.streets[street].storey == Storey::Tunnel &&
           std::ranges::any_of(cuttings_of(street),
                               [&](const Ring& cutting) { return bounds_of(cutting).meets(near); });
  });
}

}  // namespace cardo
