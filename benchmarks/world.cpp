// The endless world of the default recipe, in tiles of 500 m.
#include <benchmark/benchmark.h>
#include <algorithm>
#include <fstream>
#include <numeric>

#include "stopwatch.hpp"
#include "tiles/tile_cache.hpp"

namespace cardo {
namespace {

/// 0 where the system does not say.
double resident_bytes() {
  std::ifstream status("/proc/self/statm");
  double pages = 0;
  status >> pages >> pages;
  return pages * 4096;
}

/// Flies north-east, with every tile within 750 m built at each step. The argument is the budget in MB.
void flight_100_km(benchmark::State& state) {
  while (state.KeepRunning()) {
    const double before = resident_bytes();
    const World world(Recipe(), {}, 500);
    TileCache cache(world, {}, state.range(0) * 1'000'000);
    Context context;
    std::vector<double> times;
    double held = 0;
    double resident = 0;
    for (int along = 0; along <= 100'000; along += 250) {
      for (auto start = Clock::now(); cache.stream(Vec2(0.8, 0.6) * (1.0 * along), 750, context).built;
           start = Clock::now()) {
        times.push_back(milliseconds_since(start));
        held = std::max(held, static_cast<double>(cache.bytes()));
        resident = std::max(resident, resident_bytes() - before);
      }
    }
    std::ranges::sort(times);
    const auto count = static_cast<double>(times.size());
    state.counters = {{"tiles", count},
                      {"mean_ms", std::accumulate(times.begin(), times.end(), 0.0) / count},
                      {"median_ms", times[times.size() / 2]},
                      {"worst_ms", times.back()},
                      {"held_MB", held / 1e6},
                      {"resident_MB", resident / 1e6}};
  }
}

BENCHMARK(flight_100_km)->Arg(256)->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);

}  // namespace
}  // namespace cardo
