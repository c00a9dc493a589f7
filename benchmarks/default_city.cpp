// Each figure is the whole way from the recipe, for the default city of three seeds.
#include <benchmark/benchmark.h>

#include "formats/export/exporter.hpp"
#include "formats/image/png.hpp"
#include "generate/generate.hpp"
#include "mesh/build_scene.hpp"
#include "render/render.hpp"

namespace cardo {
namespace {

City plan_city(const benchmark::State& state, Context& context) {
  return generate({.seed = state.range(0)}, {}, context);
}

void plan(benchmark::State& state) {
  while (state.KeepRunning()) {
    Context context;
    state.counters["buildings"] = static_cast<double>(plan_city(state, context).buildings.size());
  }
}

void to_glb(benchmark::State& state) {
  const std::filesystem::path path = std::filesystem::temp_directory_path() / "cardo-benchmark.glb";
  while (state.KeepRunning()) {
    Context context;
    const City city = plan_city(state, context);
    const Inputs inputs;
    Exporter exporter(city, inputs, context);
    OutputFiles files;
    exporter.write(path, files.open(path), files);
    files.commit();
    state.counters["triangles"] = static_cast<double>(exporter.triangles());
    state.counters["primitives"] = static_cast<double>(exporter.primitives());
    state.counters["bytes"] = static_cast<double>(std::filesystem::file_size(path));
  }
  std::filesystem::remove(path);
}

void to_picture(benchmark::State& state) {
  while (state.KeepRunning()) {
    Context context;
    const City city = plan_city(state, context);
    benchmark::DoNotOptimize(encode_png(render(city, build_scene(city, context), View::Aerial, context)));
  }
}

void each_seed(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("seed")->DenseRange(1, 3)->UseRealTime()->Unit(benchmark::kSecond)->MinTime(2);
}

BENCHMARK(plan)->Apply(each_seed);
BENCHMARK(to_glb)->Apply(each_seed);
BENCHMARK(to_picture)->Apply(each_seed);

}  // namespace
}  // namespace cardo

BENCHMARK_MAIN();
