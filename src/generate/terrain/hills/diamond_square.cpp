// Midpoint displacement (Fournier, Fussell and Carpenter, 1982) on an endless lattice. Each displacement is a hash of
// its position, and only the part under the map is refined, so a map may have any size and offset.
#include "generate/terrain/hills/hill_method.hpp"
#include "geometry/grids/resample.hpp"

namespace cardo {
namespace {

/// Part of a lattice whose points are `step` metres apart.
struct Lattice {
  double step;
  glm::ivec2 first;
  Grid<float> values;

  /// The margin holds every point that the next, finer lattice depends on.
  static Lattice over(const Box& area, double step) {
    constexpr int kSpareSamples = 7;
    const glm::ivec2 low(floor_to_int(area.low.x / step), floor_to_int(area.low.y / step));
    const glm::ivec2 size = glm::ivec2(ceil_to_int(area.high.x / step), ceil_to_int(area.high.y / step)) - low;
    return {step, low - kSpareSamples, Grid<float>(size.x + 2 * kSpareSamples + 1, size.y + 2 * kSpareSamples + 1)};
  }

  float at(glm::ivec2 point) const { return values.clamped(point.x - first.x, point.y - first.y); }

  template <typename Visit>
  void for_each(Visit visit) {
    for (int row = 0; row < values.rows(); ++row) {
      for (int column = 0; column < values.columns(); ++column) {
        visit(first + glm::ivec2(column, row), values(column, row));
      }
    }
  }
};

double displacement(Random random, glm::ivec2 point) { return random.with(point.x).range(point.y, -1, 1); }

/// The mean of the four points around one, less the pull of the next four: a plain mean leaves spikes and creases.
template <typename Value>
double midpoint(Value value, glm::ivec2 step) {
  double sum = 0;
  for (int turn = 0; turn < 4; ++turn, step = {-step.y, step.x}) {
    const glm::ivec2 aside(-2 * step.y, 2 * step.x);
    sum += 10.0 * value(step) - value(step + aside) - value(step - aside);
  }
  return sum / 32;
}

Lattice refined(const Lattice& coarse, const Box& area, double amplitude, double roughness, Random random) {
  Lattice fine = Lattice::over(area, coarse.step / 2);
  const auto is_odd = [](int number) { return number % 2 != 0; };
  fine.for_each([&](glm::ivec2 point, float& value) {
    if (is_odd(point.x) != is_odd(point.y)) return;
    const auto around = [&](glm::ivec2 step) { return coarse.at((point + step) / 2); };
    value = is_odd(point.x) ? static_cast<float>(midpoint(around, {1, 1}) + amplitude * displacement(random, point))
                            : around({0, 0});
  });
  amplitude *= std::sqrt(roughness);
  fine.for_each([&](glm::ivec2 point, float& value) {
    if (is_odd(point.x) == is_odd(point.y)) return;
    const auto around = [&](glm::ivec2 step) { return fine.at(point + step); };
    value = static_cast<float>(midpoint(around, {1, 0}) + amplitude * displacement(random, point));
  });
  return fine;
}

}  // namespace

Grid<float> diamond_square_hills(const Places& places, const TerrainSettings& settings, Random random,
                                 Context& context) {
  constexpr double kFinestStep = 6;
  const auto [west, east] = std::ranges::minmax(places.x.values());
  const auto [south, north] = std::ranges::minmax(places.y.values());
  const Box area{{west, south}, {east, north}};
  Lattice lattice = Lattice::over(area, 0.7 * settings.scale);
  double amplitude = 0.46;
  lattice.for_each(
      [&](glm::ivec2 point, float& value) { value = static_cast<float>(amplitude * displacement(random, point)); });
  const double finest = std::max(kFinestStep, places.spacing);
  for (int level = 0; lattice.step / 2 >= finest; ++level) {
    amplitude *= settings.roughness;
    lattice = refined(lattice, area, amplitude, settings.roughness, random.with("level", level));
  }
  return places.map_rows(context, [&](int row, std::span<float> values) {
    for (int column = 0; column < places.columns(); ++column) {
      const Vec2 at = places.at(column, row);
      values[column] = hill_from(interpolate(lattice.values, at / lattice.step - Vec2(lattice.first)));
    }
  });
}

}  // namespace cardo
