#include "generate/terrain/gates.hpp"

namespace cardo {
namespace {

/// Metres over the water at a gate.
constexpr double kSeaBridgeHeight = 9;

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

/// On the border `step` away, with a line across it between the two towns' sites.
Vec2 place_between_towns(const Atlas& atlas, glm::ivec2 province, glm::ivec2 step) {
  Vec2 place = (atlas.site_of(province) + atlas.site_of(province + step)) / 2.0 - atlas.origin();
  place[step.x != 0 ? 0 : 1] = (step.x + step.y) * atlas.province_size() / 2;
  return place;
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

void add_sea_gates(const Atlas& atlas, glm::ivec2 province, const Waters& waters, double sea_level,
                   std::vector<Gate>& gates) {
  for (const glm::ivec2 step : {glm::ivec2(0, -1), {0, 1}}) {
    const Pose at{round(place_between_towns(atlas, province, step)), -Vec2(step)};
    const auto is_wet = [&](double ahead) { return waters.dryness.at(at.offset(ahead, 0)) < 0; };
    const auto is_on_this_side = [&](const Gate& gate) { return gate.at.heading == at.heading; };
    if (province.x % 2 == 0 && is_wet(Gate::kRun) && is_wet(-Gate::kRun) &&
        std::ranges::none_of(gates, is_on_this_side))
      gates.push_back({at, round_to_mm(sea_level + kSeaBridgeHeight)});
  }
}

std::vector<Gate> find_transport_gates(const Atlas& atlas, glm::ivec2 province, const std::vector<Gate>& roads,
                                       const Field& height, const Waters& waters, double sea_level) {
  // In metres of cut. A bridge or a tunnel serves only where no open ground does.
  constexpr double kCostOfBridge = 40;
  constexpr double kFromRoad = 260;
  constexpr int kStep = 20;
  const double half = atlas.province_size() / 2;
  const int last = floor_to_int(0.55 * half / kStep) * kStep;
  std::vector<Gate> gates;
  for (const glm::ivec2 step : {glm::ivec2(-1, 0), {1, 0}, {0, -1}, {0, 1}}) {
    const Vec2 between = place_between_towns(atlas, province, step);
    Gate& best = gates.emplace_back();
    double least = kInfinity;
    for (int along = -last; along <= last; along += kStep) {
      const Pose at{Vec2(step) * half + Vec2(step.x == 0 ? along : 0, step.y == 0 ? along : 0), -Vec2(step)};
      const double unevenness = unevenness_at(at, height, waters);
      const double level =
          unevenness < kInfinity ? height.at(at.at) + 0.6 : std::max(height.at(at.at), sea_level) + kSeaBridgeHeight;
      const auto is_near = [&](const Gate& road) { return distance(road.at.at, at.at) < kFromRoad; };
      const double cost = std::min(unevenness, kCostOfBridge) + 0.15 * level + distance(at.at, between) / 200 +
                          (std::ranges::any_of(roads, is_near) ? 1e3 : 0);
      if (cost >= least) continue;
      least = cost;
      best = {at, round_to_mm(level)};
    }
  }
  return gates;
}

}  // namespace cardo
