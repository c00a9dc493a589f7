// A priority flood from the outlets (Barnes, Lehman and Mulla, 2014), then steepest descent where that leads out too.
#include "generate/terrain/water/drainage.hpp"

#include <bit>
#include <numbers>
#include <ranges>

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "geometry/grids/flood_queue.hpp"

namespace cardo {
namespace {

struct Sample {
  float surface = 0;
  std::int32_t turn = std::numeric_limits<std::int32_t>::max();  ///< When the flood drains it. Beyond the map, never.
};

/// Of the neighbours that are drained before it, the one that is most steeply below it; or else the first of them.
int way_out(const Sample* own, const std::array<int, 8>& steps) {
  int first = 0;
  int best = -1;
  double steepest = 0;
  for (int i = 0; i < 8; ++i) {
    const Sample other = own[steps[i]];
    first = other.turn < own[steps[first]].turn ? i : first;
    const double fall = own->surface - other.surface;
    const double slope = (i % 2 == 1 ? fall / std::numbers::sqrt2 : fall) * (other.turn < own->turn ? 1 : 0);
    best = slope > steepest ? i : best;
    steepest = std::max(steepest, slope);
  }
  return best < 0 ? first : best;
}

}  // namespace

void Drainage::keep_off(double rim) {
  for (const glm::ivec2 at : order) {
    if (height.bounds().depth_of(position(at)) < rim || catchment[next[at]] == 0) catchment[at] = 0;
  }
}

Grid<char> wet_samples(const Field& grid, const Field& dryness) {
  Grid<char> wet(grid.columns(), grid.rows());
  const FieldReader values(dryness, grid);
  for (glm::ivec2 at(0); at.y < grid.rows(); ++at.y) {
    for (at.x = 0; at.x < grid.columns(); ++at.x) wet[at] = values[at] < 0 ? 1 : 0;
  }
  return wet;
}

Drainage find_drainage(Field height, const Grid<char>& wet, Random random, Context& context) {
  Drainage drainage{std::move(height)};
  const Field& land = drainage.height;
  const int columns = land.columns();
  drainage.next = Grid<glm::ivec2>(columns, land.rows());
  drainage.catchment = Grid<float>(columns, land.rows(), static_cast<float>(land.spacing().x * land.spacing().y));

  // These have a rim of one sample.
  Grid<Sample> samples(columns + 2, land.rows() + 2);
  enum : char { kUnreached, kReached, kOutlet };
  Grid<char> states(columns + 2, land.rows() + 2, kReached);
  std::array<int, 8> steps{};
  for (int i = 0; i < 8; ++i) steps[i] = kEightSteps[i].y * samples.columns() + kEightSteps[i].x;

  // Slight swells make the water wander over level ground.
  const Noise swells{random.bits32("swells"), 170, 2};
  std::vector<float> xs(columns);
  std::vector<float> swell(columns);
  for (int i = 0; i < columns; ++i) xs[i] = static_cast<float>(drainage.position({i, 0}).x);
  FloodQueue open;
  for (glm::ivec2 at(0); at.y < land.rows(); ++at.y) {
    swells.fill_row(xs, drainage.position(at).y, swell);
    for (at.x = 0; at.x < columns; ++at.x) {
      samples[at + 1].surface = land.samples()[at] + 0.9F * swell[at.x];
      const bool is_outlet = !land.samples().holds(at - 1) || !land.samples().holds(at + 1) || wet[at] != 0;
      states[at + 1] = is_outlet ? kOutlet : kUnreached;
      if (is_outlet) open.push(samples[at + 1].surface, at);
    }
  }
  drainage.order.reserve(land.samples().values().size());
  while (!open.empty()) {
    const glm::ivec2 at = open.pop().at;
    Sample* const own = &samples[at + 1];
    char* const state = &states[at + 1];
    own->turn = count_of(drainage.order);
    drainage.order.push_back(at);
    unsigned unreached = 0;
    for (unsigned i = 0; i < 8; ++i) unreached |= (state[steps[i]] == kUnreached ? 1U : 0U) << i;
    for (; unreached != 0; unreached &= unreached - 1) {
      const int i = std::countr_zero(unreached);
      state[steps[i]] = kReached;
      open.push(own[steps[i]].surface, at + kEightSteps[i]);
    }
  }
  context.parallel_for(land.rows(), [&](std::size_t row) {
    for (glm::ivec2 at(0, row); at.x < columns; ++at.x)
      drainage.next[at] = states[at + 1] == kOutlet ? at : at + kEightSteps[way_out(&samples[at + 1], steps)];
  });
  for (const glm::ivec2 at : std::views::reverse(drainage.order)) {
    if (drainage.next[at] != at) drainage.catchment[drainage.next[at]] += drainage.catchment[at];
  }
  return drainage;
}

}  // namespace cardo
