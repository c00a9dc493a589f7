// A priority flood from the outlets (Barnes, Lehman and Mulla, 2014), then steepest descent where that leads out too.
#include "generate/terrain/water/drainage.hpp"

#include <numbers>
#include <ranges>

#include "base/noise.hpp"
#include "geometry/grids/flood_queue.hpp"

namespace cardo {
namespace {

constexpr glm::ivec2 kUnreached(-1, -1);

glm::ivec2 steepest_way_out(const Field& surface, const Grid<char>& drained, glm::ivec2 from, glm::ivec2 known) {
  double steepest = 0;
  for (const glm::ivec2 step : kEightSteps) {
    if (!drained.holds(from + step) || drained[from + step] == 0) continue;
    const double fall = surface.samples()[from] - surface.samples()[from + step];
    const double slope = step.x != 0 && step.y != 0 ? fall / std::numbers::sqrt2 : fall;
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
  FloodQueue open;
  std::vector<float> xs(land.columns());
  std::vector<float> row(land.columns());
  for (int i = 0; i < land.columns(); ++i) xs[i] = static_cast<float>(drainage.position({i, 0}).x);
  const FieldReader dry(dryness, land);
  surface.for_each_sample([&](glm::ivec2 at, float& value) {
    if (at.x == 0) swells.fill_row(xs, drainage.position(at).y, row);
    value += 0.9F * row[at.x];
    const bool rim = !land.samples().holds(at - 1) || !land.samples().holds(at + 1);
    if (!rim && dry[at] >= 0) return;
    drainage.next[at] = at;
    open.push(value, at);
  });
  Grid<char> drained(land.columns(), land.rows());
  drainage.order.reserve(drained.values().size());
  while (!open.empty()) {
    const glm::ivec2 at = open.pop().at;
    if (drainage.next[at] != at) drainage.next[at] = steepest_way_out(surface, drained, at, drainage.next[at]);
    drained[at] = 1;
    drainage.order.push_back(at);
    for (const glm::ivec2 step : kEightSteps) {
      const glm::ivec2 uphill = at + step;
      if (!drained.holds(uphill) || drainage.next[uphill] != kUnreached) continue;
      drainage.next[uphill] = at;
      open.push(surface.samples()[uphill], uphill);
    }
  }
  for (const glm::ivec2 at : std::views::reverse(drainage.order)) {
    if (drainage.next[at] != at) drainage.catchment[drainage.next[at]] += drainage.catchment[at];
  }
  return drainage;
}

}  // namespace cardo
