#include <benchmark/benchmark.h>
#include <hwy/targets.h>
#include <libnoise/noise.h>

#include <chrono>

#include "base/noise.hpp"
#include "generate/terrain/erosion.hpp"
#include "generate/terrain/hills/hills.hpp"

namespace cardo {
namespace {

constexpr int kSide = 4097;
constexpr int kOctaves = 6;
constexpr double kWavelength = 512;

template <typename Work>
double seconds_of(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Fills one grid with libnoise and with each instruction set, on one thread. The counters are the speed-ups.
void perlin_4097(benchmark::State& state) {
  Grid<float> heights(kSide, kSide);
  std::vector<float> xs(kSide);
  for (int x = 0; x < kSide; ++x) xs[x] = static_cast<float>(x);
  noise::module::Perlin theirs;
  theirs.SetOctaveCount(kOctaves);
  theirs.SetFrequency(1 / kWavelength);

  const Noise ours{1, kWavelength, kOctaves};
  while (state.KeepRunning()) {
    const double reference = seconds_of([&] {
      for (int y = 0; y < kSide; ++y) {
        for (int x = 0; x < kSide; ++x) heights(x, y) = static_cast<float>(theirs.GetValue(x, y, 0.5));
      }
    });
    state.counters["libnoise_s"] = reference;
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      hwy::GetChosenTarget().Update(target);
      state.counters[hwy::TargetName(target)] = reference / seconds_of([&] {
                                                  for (int y = 0; y < kSide; ++y) ours.fill_row(xs, y, heights.row(y));
                                                });
      benchmark::DoNotOptimize(heights);
    }
    hwy::SetSupportedTargetsForTest(0);
  }
}

/// Hydraulic, then thermal, both at full strength.
void erosion_1025(benchmark::State& state) {
  Context context;
  Field hills(Box::around({0, 0}, 2560), 5);
  hills = make_hills(hills, {}, Random(1), context);
  for (float& height : hills.samples().values()) height *= 500;
  const Field shore(hills.bounds(), 1000, 1000);
  while (state.KeepRunning()) {
    Field land = hills;
    state.counters["hydraulic_s"] = seconds_of([&] { erode_by_water(land, shore, 1, Random(2), context); });
    state.counters["thermal_s"] = seconds_of([&] { erode_by_sliding(land, shore, 1, 0.65, context); });
  }
}

BENCHMARK(perlin_4097)->UseRealTime()->Unit(benchmark::kSecond)->Iterations(1)->Repetitions(3);
BENCHMARK(erosion_1025)->UseRealTime()->Unit(benchmark::kSecond)->MinTime(3);

}  // namespace
}  // namespace cardo
