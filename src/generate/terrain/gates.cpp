#include "generate/terrain/gates.hpp"

namespace cardo {
namespace {

/// The metres of cut or fill that a level road across the border would need. Infinite near water.
double unevenness_at(const Pose& across, const Field& height, const Waters& waters) {
  const double level = height.at(across.at);
  double worst = 0;
  for (int ahead = -100; ahead <= 100; ahead += 10) {
    for (const double aside : {-30.0, -10.0, 0.0, 10.0, 30.0}) {
      const Vec2 place = across.offset(ahead, aside);
      if (waters.dryness.at(place) < 6) return kInfinity;
      // Further off, the road may climb.
      worst = std::max(
          worst, std::abs(height.at(place) - level) - 0.1 * std::max(0, std::abs(ahead) - 30) - 0.1 * std::abs(aside));
    }
  }
  return worst;
}

}  // namespace

std::vector<Gate> find_gates(const Atlas& atlas, glm::ivec2 province, const Field& height, const Waters& waters) {
  constexpr double kGreatestCut = 5;
  constexpr double kGreatestClimb = 40;
  constexpr int kStep = 20;
  const double half = atlas.province_size() / 2;
  std::vector<Gate> gates;
  for (const glm::ivec2 step : kFourSteps) {
    const int axis = step.x != 0 ? 0 : 1;
    const std::optional<Vec2> pass = atlas.pass_from(province + min(step, 0), axis);
    if (!pass) continue;
    std::optional<Gate> best;
    double least = kInfinity;
    const int last = floor_to_int(0.7 * half / kStep) * kStep;
    for (int along = -last; along <= last; along += kStep) {
      const Pose at{Vec2(step) * half + Vec2(axis * along, (1 - axis) * along), -Vec2(step)};
      const double unevenness = unevenness_at(at, height, waters);
      const double cost = unevenness + distance(at.at + atlas.origin(), *pass) / 70;
      const double climb = height.at(at.at) - height.at(*pass - atlas.origin());
      if (unevenness > kGreatestCut || climb > kGreatestClimb || cost >= least) continue;
      least = cost;
      best = {at, round_to_mm(height.at(at.at))};
    }
    if (best) gates.push_back(*best);
  }
  return gates;
}

std::vector<Gate> find_transport_gates(const Atlas& atlas, glm::ivec2 province, const std::vector<Gate>& roads,
                                       const Field& height, const Waters& waters) {
  constexpr double kGreatestCut = 7;
  constexpr double kFromRoad = 260;
  constexpr int kStep = 20;
  const double half = atlas.province_size() / 2;
  const int last = floor_to_int(0.55 * half / kStep) * kStep;
  std::vector<Gate> gates;
  for (const glm::ivec2 step : {glm::ivec2(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
    const Vec2 between = (atlas.site_of(province) + atlas.site_of(province + step)) / 2.0 - atlas.origin();
    std::optional<Gate> best;
    double least = kInfinity;
    for (int along = -last; along <= last; along += kStep) {
      const Pose at{Vec2(step) * half + Vec2(step.x == 0 ? along : 0, step.y == 0 ? along : 0), -Vec2(step)};
      const double unevenness = unevenness_at(at, height, waters);
      const double cost = unevenness + 0.15 * height.at(at.at) + std::abs(cross(at.heading, at.at - between)) / 200;
      const auto is_near = [&](const Gate& road) { return distance(road.at.at, at.at) < kFromRoad; };
      if (unevenness > kGreatestCut || cost >= least || std::ranges::any_of(roads, is_near)) continue;
      least = cost;
      best = {at, round_to_mm(height.at(at.at) + 0.6)};
    }
    if (best) gates.push_back(*best);
  }
  return gates;
}

}  // namespace cardo
