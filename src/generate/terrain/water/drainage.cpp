// A priority flood from the outlets (Barnes, Lehman and Mulla, 2014), then steepest descent where that leads out too.
#include "generate/terrain/water/drainage.hpp"

#include <queue>
#include <ranges>
#include <tuple>

#include "base/noise.hpp"

namespace cardo {
namespace {

constexpr glm::ivec2 kUnreached(-1, -1);

glm::ivec2 steepest_way_out(const Field& surface, const Grid<char>& drained, glm::ivec2 from, glm::ivec2 known) {
  double steepest = 0;
  for (const glm::ivec2 step : kEightSteps) {
    if (!drained.holds(from + step) || drained[from + step] == 0) continue;
    const double slope = (surface.samples()[from] - surface.samples()[from + step]) / length(Vec2(step));
    if (slope <= steepest) continue;
    steepest = slope;
    known = from + step;
  }
  return known;
}

}  // namespace

void Drainage::keep_off(double rim) {
  for (const glm::ivec2 at : order) {
    if (height.bounds().depth_of(position(at)) < rim || catchment[next[at]] == 0) catchment[at] = 0;
  }
}

Drainage find_drainage(Field height, const Field& dryness, Random random) {
  Drainage drainage{std::move(height)};
  const Field& land = drainage.height;
  drainage.next = Grid<glm::ivec2>(land.columns(), land.rows(), kUnreached);
  drainage.catchment =
      Grid<float>(land.columns(), land.rows(), static_cast<float>(land.spacing().x * land.spacing().y));

  // Slight swells make the water wander over level ground.
  const Noise swells{random.bits32("swells"), 170, 2};
  Field surface = land;
  using Spot = std::tuple<float, int, int>;
  std::priority_queue<Spot, std::vector<Spot>, std::greater<>> open;
  surface.for_each_sample([&](glm::ivec2 at, float& value) {
    const Vec2 place = drainage.position(at);
    value += 0.9F * swells.at(place.x, place.y);
    const bool rim = !land.samples().holds(at - 1) || !land.samples().holds(at + 1);
    if (!rim && dryness.at(place) >= 0) return;
    drainage.next[at] = at;
    open.emplace(value, at.x, at.y);
  });
  Grid<char> drained(land.columns(), land.rows());
  while (!open.empty()) {
    const glm::ivec2 at(std::get<1>(open.top()), std::get<2>(open.top()));
    open.pop();
    if (drainage.next[at] != at) drainage.next[at] = steepest_way_out(surface, drained, at, drainage.next[at]);
    drained[at] = 1;
    drainage.order.push_back(at);
    for (const glm::ivec2 step : kEightSteps) {
      const glm::ivec2 uphill = at + step;
      if (!drained.holds(uphill) || drainage.next[uphill] != kUnreached) continue;
      drainage.next[uphill] = at;
      open.emplace(surface.samples()[uphill], uphill.x, uphill.y);
    }
  }
  for (const glm::ivec2 at : std::views::reverse(drainage.order)) {
    if (drainage.next[at] != at) drainage.catchment[drainage.next[at]] += drainage.catchment[at];
  }
  return drainage;
}

}  // namespace cardo
