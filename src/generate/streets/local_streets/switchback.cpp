#include "generate/streets/local_streets/switchback.hpp"

namespace cardo {

Polyline switchback(const Terrain& terrain, const Pose& start, double leg, int legs, double side) {
  constexpr double kStep = 8;
  constexpr double kGrade = 0.1;
  constexpr double kSharpestTurn = radians(23);
  const double climb = dot(terrain.height.gradient(start.at, 25), start.heading) > 0 ? 1 : -1;
  Polyline line{start.at, start.offset(kStep, 0)};
  Vec2 heading = start.heading;
  for (int i = 0; i < legs; ++i, side = -side) {
    for (int step = 0; step * kStep < leg; ++step) {
      const Vec2 onward = terrain.height.gradient(line.back(), 25) * climb;
      const double straightness = std::min(0.75, kGrade / std::max(1e-3, length(onward)));
      const double slant = side * portable::atan2(std::sqrt(1 - square(straightness)), straightness);
      // Measuring both angles from the fall line makes a hairpin turn through it.
      const double turn = slant - angle_between(onward, heading);
      heading = unit(turned(heading, direction_at(std::clamp(turn, -kSharpestTurn, kSharpestTurn))));
      line.push_back(line.back() + heading * kStep);
    }
  }
  return line;
}

}  // namespace cardo
