// What a user waits for after an edit.
#include <benchmark/benchmark.h>

#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "api/live_city.hpp"
#include "api/queries.hpp"
#include "generate/generate.hpp"
#include "stopwatch.hpp"
#include "support/live_tiles.hpp"
#include "support/random_edits.hpp"
#include "tiles/edited_city.hpp"

namespace cardo {
namespace {

const City& city_of(double side) {
  static std::map<double, City> cities;
  Context context;
  if (!cities.contains(side)) cities[side] = generate({.size = {side, side}}, {}, context);
  return cities[side];
}

/// Narrows a brush to its one street, and a region to its one junction.
Edit of_one_feature(Edit edit) {
  if (auto* street = std::get_if<SetStreet>(&edit)) street->radius.reset();
  if (auto* move = std::get_if<MoveJunctions>(&edit)) {
    std::vector<Coordinates>& corners = move->region.points;
    const Coordinates at{(corners[0].x + corners[2].x) / 2, (corners[0].y + corners[2].y) / 2};
    corners = {{at.x - 2, at.y - 2}, {at.x + 2, at.y - 2}, {at.x, at.y + 2}};
  }
  return edit;
}

void count_times(std::vector<double> milliseconds, benchmark::State& state) {
  std::ranges::sort(milliseconds);
  state.counters["median_ms"] = milliseconds[milliseconds.size() / 2];
  state.counters["p95_ms"] = milliseconds[milliseconds.size() * 95 / 100];
  state.counters["worst_ms"] = milliseconds.back();
}

/// One edit with the meshes of the tiles that it changes, over many random edits of one layer.
void edit(benchmark::State& state, const std::vector<std::string_view>& ops) {
  const City& city = city_of(static_cast<double>(state.range(0)));
  EditedCity edited(Editor(city, {}));
  LiveTiles tiles(edited);
  Context context;
  // A city is shown before it is edited, which fills some tables.
  tiles.mesh(tiles.patches_in(std::array{StaleArea{Box::around(city.districts->sites.centre, 250)}}), context);
  std::vector<double> plans;
  std::vector<double> totals;
  double tile_count = 0;
  for (int i = 0; state.KeepRunning(); ++i) {
    const Edit edit = of_one_feature(RandomEdits(city, Random(i)).of(ops[i % ops.size()]));
    const Clock::time_point start = Clock::now();
    try {
      const std::vector<Patch> changed = tiles.patches_in(edited.apply(edit, context));
      plans.push_back(milliseconds_since(start));
      benchmark::DoNotOptimize(tiles.mesh(changed, context));
      totals.push_back(milliseconds_since(start));
      tile_count += static_cast<double>(std::ranges::count(changed, kGroundGroup, &Patch::group));
      edited.undo();
    } catch (const Refusal&) {
      ++state.counters["refused"].value;
    }
  }
  std::ranges::sort(plans);
  state.counters["plan_median_ms"] = plans[plans.size() / 2];
  count_times(totals, state);
  state.counters["ground_tiles"] = tile_count / count_of(totals);
}

/// The same through the object behind the C API, with chunks of its least size. It meshes all layers of a chunk again.
void in_game(benchmark::State& state) {
  City city = city_of(static_cast<double>(state.range(0)));
  city.recipe.exports.chunk_size = 50;
  LiveCity live({.city = city, .inputs = std::make_shared<Inputs>()});
  Context context;
  std::vector<double> totals;
  for (int i = 0; state.KeepRunning(); ++i) {
    const Edit edit = of_one_feature(RandomEdits(city, Random(i)).of("move_junctions"));
    const Clock::time_point start = Clock::now();
    try {
      const std::vector<glm::ivec2> chunks = live.apply(edit, {}, context);
      context.parallel_for(chunks.size(), [&](std::size_t k) { benchmark::DoNotOptimize(live.mesh(chunks[k], {})); });
      totals.push_back(milliseconds_since(start));
      live.undo();
    } catch (const Refusal&) {
      ++state.counters["refused"].value;
    }
  }
  state.counters["first_ms"] = totals.front();
  totals.erase(totals.begin());
  count_times(totals, state);
}

/// `cardo_edit` and then `cardo_find` and `cardo_sample` around the chunks that it changed. The first must be as quick
/// as the rest, and neither may grow with the city. `open_ms` is what `cardo_generate` adds to planning.
void then_query(benchmark::State& state, std::string_view op) {
  const City& city = city_of(static_cast<double>(state.range(0)));
  City own = city;
  own.recipe.exports.chunk_size = 50;
  const Clock::time_point opening = Clock::now();
  LiveCity live({.city = std::move(own), .inputs = std::make_shared<Inputs>()});
  state.counters["open_ms"] = milliseconds_since(opening);
  Context context;
  std::vector<double> totals;
  std::vector<float> heights(256);
  for (int i = 0; state.KeepRunning(); ++i) {
    const Edit edit = of_one_feature(RandomEdits(city, Random(i)).of(op));
    const Clock::time_point start = Clock::now();
    try {
      Box box;
      for (const glm::ivec2 chunk : live.apply(edit, {}, context)) box.include(live.box_of(chunk));
      if (totals.empty()) state.counters["first_edit_ms"] = milliseconds_since(start);
      if (box.size().x > 0) {
        for (const std::string_view layer : {"street", "building"})
          benchmark::DoNotOptimize(features_in(live, layer, box));
        sample_field(live, "ground", box, 16, heights);
      }
      totals.push_back(milliseconds_since(start));
      live.undo();
    } catch (const Refusal&) {
      ++state.counters["refused"].value;
    }
  }
  state.counters["first_ms"] = totals.front();
  count_times(totals, state);
}

/// What reads the whole city after an edit needs a copy of its features.
void snapshot(benchmark::State& state) {
  EditedCity edited(Editor(city_of(static_cast<double>(state.range(0))), {}));
  while (state.KeepRunning()) benchmark::DoNotOptimize(edited.snapshot());
}

void each_size(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("size")->Arg(2000)->Arg(10'000)->Iterations(300)->UseRealTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(edit, add_street, {"add_street"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, remove_street, {"remove_street"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, move_junctions, {"move_junctions"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, set_street, {"set_street"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, block, {"set_block"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, building, {"set_building", "move_building", "remove_building", "reroll_building"})
    ->Apply(each_size);
BENCHMARK_CAPTURE(edit, new_building, {"draw_building", "place_building", "copy_building"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, prop, {"add_prop", "move_prop", "remove_prop", "scatter_props"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, marker, {"add_marker"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, drawn_land, {"draw_district", "draw_park"})->Apply(each_size);
BENCHMARK_CAPTURE(edit, water, {"draw_river", "draw_canal", "draw_lake", "fill_water"})->Apply(each_size);
BENCHMARK(in_game)->Name("edit/in_game")->Apply(each_size);
BENCHMARK_CAPTURE(then_query, street, "move_junctions")->Name("edit/then_query/street")->Apply(each_size);
BENCHMARK_CAPTURE(then_query, land, "raise_land")->Name("edit/then_query/land")->Apply(each_size);
BENCHMARK(snapshot)->Name("edit/snapshot")->Apply(each_size)->Iterations(10);

}  // namespace
}  // namespace cardo
