// Traffic and people, on one thread.
#include <benchmark/benchmark.h>
#include <algorithm>

#include "formats/recipe/recipe_file.hpp"
#include "gameplay/traffic/traffic.hpp"
#include "generate/generate.hpp"
#include "stopwatch.hpp"
#include "tiles/snapshot.hpp"

namespace cardo {
namespace {

/// A minute of ticks after a minute's run, in a downtown of 7 km. The arguments are the vehicles and the people.
void traffic_ticks(benchmark::State& state) {
  static const SharedSnapshot kCity = [] {
    Context context;
    return std::make_shared<const Snapshot>(
        generate(load_recipe({{}, {"preset=downtown", "size=7000"}}).recipe, {}, context), nullptr);
  }();
  while (state.KeepRunning()) {
    Traffic traffic({static_cast<int>(state.range(0)), static_cast<int>(state.range(1))});
    auto start = Clock::now();
    traffic.set_cities({gameplay_of(kCity)});
    traffic.step(0);
    const double first = milliseconds_since(start);
    traffic.step(60);
    std::vector<double> times;
    for (int tick = 0; tick < 60 * kTicksPerSecond; ++tick) {
      start = Clock::now();
      traffic.step(1.0 / kTicksPerSecond);
      times.push_back(milliseconds_since(start));
    }
    std::ranges::sort(times);
    double speeds = 0;
    start = Clock::now();
    traffic.list_agents([&](const Agent& agent) { speeds += agent.kind == AgentKind::Person ? 0 : agent.speed; });
    state.counters = {{"reading_ms", milliseconds_since(start)},
                      {"first_ms", first},
                      {"median_ms", times[times.size() / 2]},
                      {"p99_ms", times[times.size() * 99 / 100]},
                      {"vehicles", traffic.vehicle_count()},
                      {"people", traffic.people_count()},
                      {"speed", speeds / std::max(1, traffic.vehicle_count())}};
  }
}

BENCHMARK(traffic_ticks)
    ->Args({17'000, 35'000})
    ->Args({17'000, 0})
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace cardo
