#include "terrain/heightmap.hpp"

#include <array>

namespace cardo {
namespace {

/// The cubic B-spline: smooth in slope, and without the overshoot that would ring beside a painted cliff.
std::array<double, 4> spline_weights(double t) {
  const double u = 1 - t;
  return {u * u * u / 6, (3 * t * t * t - 6 * t * t + 4) / 6, (3 * u * u * u - 6 * u * u + 4) / 6, t * t * t / 6};
}

double sample(const Grid<float>& values, Vec2 pixel) {
  const int column = floor_to_int(pixel.x);
  const int row = floor_to_int(pixel.y);
  const std::array across = spline_weights(pixel.x - column);
  const std::array down = spline_weights(pixel.y - row);
  double sum = 0;
  for (int y = 0; y < 4; ++y) {
    for (int x = 0; x < 4; ++x) sum += across[x] * down[y] * values.clamped(column + x - 1, row + y - 1);
  }
  return sum;
}

}  // namespace

void apply_heightmap(Field& field, const GreyImage& image, Interval range, Context& context) {
  const Vec2 last_pixel(image.values.columns() - 1, image.values.rows() - 1);
  const Vec2 last_sample(field.columns() - 1, field.rows() - 1);
  context.parallel_for(field.rows(), [&](std::size_t index) {
    const int row = static_cast<int>(index);
    for (int column = 0; column < field.columns(); ++column) {
      const Vec2 pixel = Vec2(column, last_sample.y - row) / last_sample * last_pixel;
      field.samples()(column, row) = static_cast<float>(mix(range.low, range.high, sample(image.values, pixel)));
    }
  });
  // 256 levels leave terraces.
  if (image.bits <= 8) field.blur(3);
}

}  // namespace cardo
