#include "detail/streets/tunnel_course.hpp"

#include "base/lists.hpp"

namespace cardo {

TunnelCourse::TunnelCourse(const Roadbed& tunnel, const CityIndex& index, const Ground& ground) {
  const Polyline whole = metres(tunnel.points());
  for (int i = 0; i < count_of(whole); ++i) {
    const int steps = i + 1 < count_of(whole) ? ceil_to_int(distance(whole[i], whole[i + 1]) / 3.5) : 1;
    for (int step = 0; step < steps; ++step) {
      line.push_back(mix(whole[i], cyclic(whole, i + 1), 1.0 * step / steps));
      floors.push_back(mix(tunnel.level(i), tunnel.level((i + 1) % count_of(whole)), 1.0 * step / steps));
    }
  }
  const double half = tunnel.width() / 2;
  sides = {mitred(line, -half), mitred(line, half)};
  for (int i = 0; i < count_of(line); ++i) {
    double& cover = covers.emplace_back(kInfinity);
    for (const Vec2 at : {line[i], sides[0][i], sides[1][i]}) cover = std::min(cover, ground.height_at(at));
  }
  for (int i = 1; i < count_of(line); ++i) {
    const Vec2 middle = mix(line[i - 1], line[i], 0.5);
    const double depth = std::min(covers[i - 1] - floors[i - 1], covers[i] - floors[i]);
    open.push_back(depth < headroom_of(tunnel) + 0.4 && index.city().terrain->shore.at(middle) > half + kClearance &&
                   !index.is_by_building(middle, half + kClearance));
  }
}

Region TunnelCourse::cuttings() const {
  const auto& [right, left] = sides;
  Region cuttings;
  for (int i = 1; i < count_of(line); ++i) {
    const Ring step = snap({right[i - 1], right[i], left[i], left[i - 1]});
    if (open[i - 1] && step.size() == 4 && is_valid({step})) cuttings.push_back(step);
  }
  return cuttings;
}

}  // namespace cardo
