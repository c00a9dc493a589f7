#include "districts/reach.hpp"

#include <queue>
#include <tuple>

#include "base/lists.hpp"
#include "base/noise.hpp"

namespace cardo {
namespace {

/// Dijkstra's least costs, over steps to the 16 nearest directions.
Field travel_cost(const Field& resistance, Vec2 start) {
  using Visit = std::tuple<float, int, int>;
  Field cost = resistance;
  std::ranges::fill(cost.samples().values(), std::numeric_limits<float>::max());
  std::priority_queue<Visit, std::vector<Visit>, std::greater<>> queue;
  const glm::ivec2 first = cost.nearest_sample(start);
  cost.samples()(first.x, first.y) = 0;
  queue.emplace(0.0F, first.x, first.y);
  while (!queue.empty()) {
    const auto [so_far, column, row] = queue.top();
    queue.pop();
    if (so_far > cost.samples()(column, row)) continue;
    for (const glm::ivec2 step : kSixteenSteps) {
      const glm::ivec2 next(column + step.x, row + step.y);
      if (!cost.samples().holds(next.x, next.y)) continue;
      const double mean = (resistance.samples()(column, row) + resistance.samples()(next.x, next.y)) / 2;
      const auto total = static_cast<float>(so_far + mean * length(Vec2(step) * cost.spacing()));
      if (total >= cost.samples()(next.x, next.y)) continue;
      cost.samples()(next.x, next.y) = total;
      queue.emplace(total, next.x, next.y);
    }
  }
  return cost;
}

}  // namespace

Reach rank_by_reach(const Terrain& terrain, const Field& slope, Vec2 centre, double coverage, Random random) {
  const Box& bounds = terrain.bounds();
  const double size = std::min(bounds.size().x, bounds.size().y);
  const Noise lobes{random.bits32("lobes"), 0.3 * size, 2};
  const Noise fringe{random.bits32("fringe"), 0.17 * size, 2};
  Field resistance = slope;
  resistance.fill([&](Vec2 place) {
    if (terrain.shore.at(place) < 0) return 1.3;
    return (1 + 45 * square(slope.at(place))) * (1 + 0.8 * lobes.at(place.x, place.y));
  });
  Field cost = travel_cost(resistance, centre);

  // Keeping off the rim and the steepest land leaves room for fields and woods.
  std::vector<float> on_land;
  Field rank = cost;
  rank.fill([&](Vec2 place) {
    const double rim = smoothstep(0.12 * size, 0, bounds.depth_of(place));
    return cost.at(place) *
           (1 + 0.3 * fringe.at(place.x, place.y) + 0.6 * rim + 1.5 * smoothstep(0.18, 0.5, slope.at(place)));
  });
  rank.blur(3);
  cost = rank;
  for (int row = 0; row < cost.rows(); ++row) {
    for (int column = 0; column < cost.columns(); ++column) {
      if (terrain.shore.at(cost.position(column, row)) > 0) on_land.push_back(cost.samples()(column, row));
    }
  }
  std::ranges::sort(on_land);
  const double town_samples = std::max(1.0, coverage * count_of(on_land));
  for (float& value : rank.samples().values()) {
    const auto cheaper = std::ranges::lower_bound(on_land, value) - on_land.begin();
    value = static_cast<float>(static_cast<double>(cheaper) / town_samples);
  }
  return {rank, town_samples * slope.spacing().x * slope.spacing().y};
}

}  // namespace cardo
