#include "render/film.hpp"

#include <glm/geometric.hpp>

namespace cardo {
namespace {

float likeness(const Exposure& own, const Exposure& other) {
  if (other.width == 0) return 0;
  const glm::vec3 turn = own.normal - other.normal;
  const float off_plane = dot(other.position - own.position, own.normal) / own.width;
  return std::max(0.0F, 1 - 1.6F * dot(turn, turn)) / (1 + 0.5F * off_plane * off_plane);
}

Colour smoothed(const Grid<Exposure>& film, const Grid<Colour>& ambient, int x, int y, int stride) {
  const Exposure& own = film(x, y);
  if (own.width == 0) return ambient(x, y);
  Colour sum(0);
  float weights = 0;
  for (int dy = -stride; dy <= stride; dy += stride) {
    for (int dx = -stride; dx <= stride; dx += stride) {
      if (!film.holds(x + dx, y + dy)) continue;
      const float weight = likeness(own, film(x + dx, y + dy)) * (dx == 0 ? 1.5F : 1) * (dy == 0 ? 1.5F : 1);
      sum += ambient(x + dx, y + dy) * weight;
      weights += weight;
    }
  }
  return sum / weights;
}

float adapted_exposure(const Grid<Exposure>& film) {
  constexpr double kMiddle = 0.49;
  double roots = kMiddle;
  double count = 1;
  for (const Exposure& pixel : film.values()) {
    if (pixel.width == 0) continue;
    roots += std::sqrt(std::max(0.0F, pixel.direct.g + pixel.albedo.g * pixel.ambient.g));
    ++count;
  }
  return static_cast<float>(std::clamp(kMiddle * count / roots, 1.0, 2.6));
}

std::uint8_t tone(float light) {
  const float toe = light * (light + 0.015F) / (light + 0.05F);
  return to_srgb(toe / std::sqrt(std::sqrt(1 + toe * toe * toe * toe)));
}

}  // namespace

Image develop(const Grid<Exposure>& film, Context& context) {
  const float exposure = adapted_exposure(film);
  const auto for_each_pixel = [&](auto work) {
    context.parallel_for(film.rows(), [&](std::size_t row) {
      for (int x = 0; x < film.columns(); ++x) work(x, static_cast<int>(row));
    });
  };
  Grid<Colour> ambient(film.columns(), film.rows());
  std::ranges::transform(film.values(), ambient.values().begin(), &Exposure::ambient);
  Grid<Colour> next = ambient;
  for (const int stride : {1, 2, 3}) {
    for_each_pixel([&](int x, int y) { next(x, y) = smoothed(film, ambient, x, y, stride); });
    std::swap(ambient, next);
  }
  Image image(film.columns(), film.rows());
  for_each_pixel([&](int x, int y) {
    const Colour light = (film(x, y).direct + film(x, y).albedo * ambient(x, y)) * exposure;
    image(x, y) = {tone(light.r), tone(light.g), tone(light.b)};
  });
  return image;
}

}  // namespace cardo
