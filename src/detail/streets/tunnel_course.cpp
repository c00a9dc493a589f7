#include "detail/streets/tunnel_course.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// A real building can stand beside a cutting, or over it where it has a passage.
bool needs_a_roof(Vec2 middle, double half_width, const CityIndex& index) {
  const double reach = half_width + TunnelCourse::kClearance;
  return std::ranges::any_of(index.buildings_near(Box::around(middle, reach)), [&](int near) {
    const Building& building = index.city().buildings[near];
    const auto is_here = [&](const Passage& passage) { return gap_to_footprint(passage.outline, middle) < half_width; };
    return gap_to_footprint(building.footprint, middle) < (building.imported ? half_width : reach) &&
           std::ranges::none_of(building.passages, is_here);
  });
}

}  // namespace

TunnelCourse::TunnelCourse(const Roadbed& tunnel, const CityIndex& index, const Ground& ground)
    : TunnelSteps(tunnel, ground) {
  const double half = tunnel.width() / 2;
  for (int i = 1; i < count_of(line); ++i) {
    const Vec2 middle = mix(line[i - 1], line[i], 0.5);
    open.push_back(lacks_room(i) && index.city().terrain->shore.at(middle) > half + kClearance &&
                   !needs_a_roof(middle, half, index));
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
