#include "generate/districts/reach.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"

namespace cardo {
namespace {

struct Start {
  Vec2 at;
  float cost = 0;
};

/// The least costs, over steps to the 16 nearest directions. Samples wait in buckets of like cost (Dial, 1969). One
/// that is taken too early is taken again, so the order makes no difference.
Field travel_cost(const Field& resistance, const std::vector<Start>& starts) {
  Field cost = resistance;
  std::ranges::fill(cost.samples().values(), std::numeric_limits<float>::max());
  struct Spot {
    float cost;
    glm::ivec2 at;
  };
  // The buckets form a ring, and a step that is dearer than all of them is taken early.
  constexpr std::size_t kBuckets = 4096;
  const double per_cost = 1 / cost.spacing().x;
  std::vector<std::vector<Spot>> buckets(kBuckets);
  std::size_t waiting = 0;
  const auto reach = [&](glm::ivec2 at, float total) {
    cost.samples()[at] = total;
    buckets[static_cast<std::size_t>(total * per_cost) % kBuckets].push_back({total, at});
    ++waiting;
  };
  for (const Start& start : starts) reach(cost.nearest_sample(start.at), start.cost);
  std::array<double, kSixteenSteps.size()> runs{};
  std::array<int, kSixteenSteps.size()> strides{};
  for (int i = 0; i < count_of(runs); ++i) {
    runs[i] = length(Vec2(kSixteenSteps[i]) * cost.spacing());
    strides[i] = kSixteenSteps[i].y * cost.columns() + kSixteenSteps[i].x;
  }
  const auto step_from = [&](float so_far, glm::ivec2 at) {
    const float* const costs = &cost.samples()[at];
    if (so_far > *costs) return;
    const float* const resistances = &resistance.samples()[at];
    const bool is_inside = cost.samples().holds(at - 2) && cost.samples().holds(at + 2);
    // Which steps gain cannot be foreseen, so they are first listed with no branch.
    std::array<std::pair<float, int>, kSixteenSteps.size()> gains;
    int count = 0;
    for (int i = 0; i < count_of(runs); ++i) {
      if (!is_inside && !cost.samples().holds(at + kSixteenSteps[i])) continue;
      const double mean = (*resistances + resistances[strides[i]]) / 2;
      const auto total = static_cast<float>(so_far + mean * runs[i]);
      gains[count] = {total, i};
      count += static_cast<int>(std::max(total, so_far) < costs[strides[i]]);
    }
    for (const auto& [total, i] : std::span(gains).first(count)) reach(at + kSixteenSteps[i], total);
  };
  std::vector<Spot> taken;
  for (std::size_t bucket = 0; waiting > 0; bucket += buckets[bucket % kBuckets].empty() ? 1 : 0) {
    taken.clear();
    std::swap(taken, buckets[bucket % kBuckets]);
    waiting -= taken.size();
    for (const Spot& spot : taken) step_from(spot.cost, spot.at);
  }
  return cost;
}

/// A lesser centre starts with a handicap, which is greater towards the edge of the map.
std::vector<Start> starts_of(const Districts& districts, const Box& bounds, Random random) {
  std::vector<Start> starts{{districts.sites.centre}};
  const double greatest = std::min(1500.0, 0.06 * length(bounds.size()));
  for (const Vec2 at : districts.subcentres) {
    const double remoteness = distance(at, districts.sites.centre) / length(bounds.high);
    starts.push_back({at, static_cast<float>(greatest * (0.3 + 0.6 * remoteness + 0.4 * random.unit(starts.size())))});
  }
  return starts;
}

/// Whether land is reached without a long way round cliffs.
bool is_handy(Vec2 place, double cost, const std::vector<Start>& starts) {
  return std::ranges::any_of(
      starts, [&](const Start& start) { return cost < 3.2 * distance(place, start.at) + 100 + start.cost; });
}

/// As `std::lower_bound`, but with no branch that cannot be foreseen.
std::size_t count_under(const std::vector<float>& sorted, float value) {
  std::size_t first = 0;
  std::size_t count = sorted.size();
  for (; count > 1; count -= count / 2) first += sorted[first + count / 2 - 1] < value ? count / 2 : 0;
  return first + (count == 1 && sorted[first] < value ? 1 : 0);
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

Reach rank_by_reach(const City& city, const Districts& districts, const Field& slope, Random random, Context& context) {
  const Terrain& terrain = city.terrain;
  const Sites& sites = districts.sites;
  const Box& bounds = terrain.bounds();
  const double size = std::min({bounds.size().x, bounds.size().y, 5000.0});
  const double border = terrain.province ? Province::kRim : 0;
  const Noise lobes{random.bits32("lobes"), 0.3 * size, 2};
  const Noise fringe{random.bits32("fringe"), 0.17 * size, 2};
  Field resistance = slope;
  resistance.fill(
      [&](Vec2 place) {
        if (districts.permitted && districts.permitted->at(place) < 0) return 25.0;
        if (terrain.shore.at(place) < 0) return 1.3;
        return (1 + 45 * square(slope.at(place))) * (1 + 0.8 * lobes.at(place.x, place.y));
      },
      context);
  const std::vector<Start> starts = starts_of(districts, bounds, random);
  const Field cost = travel_cost(resistance, starts);

  // Keeping off the rim and the steepest land leaves room for fields and woods.
  Field rank = cost;
  rank.fill(
      [&](Vec2 place) {
        const double rim = smoothstep(0.12 * size, 0, bounds.depth_of(place) - border);
        return cost.at(place) * pin_factor(city.recipe.sites, sites, place) *
               (1 + 0.3 * fringe.at(place.x, place.y) + 0.6 * rim + 1.5 * smoothstep(0.18, 0.5, slope.at(place)));
      },
      context);
  rank.blur(3);
  // Cliffs, and land that lies behind them, do not count towards the town's size.
  std::vector<std::vector<float>> halves(2);
  context.parallel_for(halves.size(), [&](std::size_t half) {
    for (glm::ivec2 at(0, half); at.y < rank.rows(); at.y += 2) {
      for (at.x = 0; at.x < rank.columns(); ++at.x) {
        const Vec2 place = rank.position(at.x, at.y);
        const bool usable = slope.samples()[at] < 0.4 && bounds.depth_of(place) >= border - 1 &&
                            is_handy(place, cost.samples()[at], starts);
        if (usable && terrain.shore.at(place) > 0 && districts.clearance_at(place) > 0)
          halves[half].push_back(rank.samples()[at]);
      }
    }
    std::ranges::sort(halves[half]);
  });
  std::vector<float> on_land(halves[0].size() + halves[1].size());
  std::ranges::merge(halves[0], halves[1], on_land.begin());
  const double town_samples = std::max(1.0, city.recipe.districts.coverage * count_of(on_land));
  const float dearest = on_land.empty() ? 1 : std::max(1.0F, on_land.back());
  rank.for_each_sample(
      [&](glm::ivec2 at, float& value) {
        const std::size_t cheaper = count_under(on_land, value);
        value = static_cast<float>(static_cast<double>(cheaper) / town_samples + saturate(value / dearest - 1));
        if (border > 0)
          value = std::max(value, static_cast<float>(1.9 * smoothstep(2.6 * border, 0.6 * border,
                                                                      bounds.depth_of(rank.position(at.x, at.y)))));
      },
      context);
  return {rank, town_samples * slope.spacing().x * slope.spacing().y};
}

}  // namespace cardo
