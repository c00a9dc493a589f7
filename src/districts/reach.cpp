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

/// The town reaches out to a pinned harbour or industry, and keeps off a pinned airfield.
double pin_factor(const SiteSettings& pins, const Sites& sites, Vec2 place) {
  double factor = sites.airfield ? 1 + 6 * smoothstep(130, 30, sites.airfield->distance_to(place)) : 1;
  for (const std::optional<Coordinates>& pin : {pins.harbour, pins.industry}) {
    if (!pin) continue;
    const double aside = distance_to_line({sites.centre, {pin->x, pin->y}}, place);
    factor *= 1 - 0.5 * smoothstep(330, 110, aside) * smoothstep(150, 600, distance(place, sites.centre));
  }
  return factor;
}

}  // namespace

Reach rank_by_reach(const City& city, const Districts& districts, const Field& slope, Random random) {
  const Terrain& terrain = city.terrain;
  const Sites& sites = districts.sites;
  const Box& bounds = terrain.bounds();
  const double size = std::min(bounds.size().x, bounds.size().y);
  const Noise lobes{random.bits32("lobes"), 0.3 * size, 2};
  const Noise fringe{random.bits32("fringe"), 0.17 * size, 2};
  Field resistance = slope;
  resistance.fill([&](Vec2 place) {
    if (districts.permitted && districts.permitted->at(place) < 0) return 25.0;
    if (terrain.shore.at(place) < 0) return 1.3;
    return (1 + 45 * square(slope.at(place))) * (1 + 0.8 * lobes.at(place.x, place.y));
  });
  const Field cost = travel_cost(resistance, sites.centre);

  // Keeping off the rim and the steepest land leaves room for fields and woods.
  Field rank = cost;
  rank.fill([&](Vec2 place) {
    const double rim = smoothstep(0.12 * size, 0, bounds.depth_of(place));
    return cost.at(place) * pin_factor(city.recipe.sites, sites, place) *
           (1 + 0.3 * fringe.at(place.x, place.y) + 0.6 * rim + 1.5 * smoothstep(0.18, 0.5, slope.at(place)));
  });
  rank.blur(3);
  // Cliffs, and land that lies behind them, do not count towards the town's size.
  std::vector<float> on_land;
  rank.for_each_sample([&](glm::ivec2 at, float value) {
    const Vec2 place = rank.position(at.x, at.y);
    const bool usable = slope.samples()[at] < 0.4 && cost.samples()[at] < 3.2 * distance(place, sites.centre) + 100;
    if (usable && terrain.shore.at(place) > 0 && districts.clearance_at(place) > 0) on_land.push_back(value);
  });
  std::ranges::sort(on_land);
  const double town_samples = std::max(1.0, city.recipe.districts.coverage * count_of(on_land));
  const float dearest = on_land.empty() ? 1 : std::max(1.0F, on_land.back());
  for (float& value : rank.samples().values()) {
    const auto cheaper = std::ranges::lower_bound(on_land, value) - on_land.begin();
    value = static_cast<float>(static_cast<double>(cheaper) / town_samples + saturate(value / dearest - 1));
  }
  return {rank, town_samples * slope.spacing().x * slope.spacing().y};
}

}  // namespace cardo
