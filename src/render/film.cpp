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

float adapted_exposure(const Grid<Exposure>& film, double lamplight) {
  // A night must still look like one.
  const double middle = mix(0.49, 0.3, lamplight);
  double roots = middle;
  double count = 1;
  for (const Exposure& pixel : film.values()) {
    if (pixel.width == 0) continue;
    roots += std::sqrt(std::max(0.0F, pixel.direct.g + pixel.albedo.g * pixel.ambient.g));
    ++count;
  }
  return static_cast<float>(std::clamp(middle * count / roots, 0.8, mix(2.6, 1.8, lamplight)));
}

/// Each pixel of a row becomes the mean of those near it, and the rows become columns.
Grid<Colour> blurred_and_turned(const Grid<Colour>& light, int reach) {
  Grid<Colour> turned(light.rows(), light.columns());
  for (int y = 0; y < light.rows(); ++y) {
    glm::dvec3 sum(0);
    for (int x = -reach; x < light.columns(); ++x) {
      if (x + reach < light.columns()) sum += light(x + reach, y);
      if (x - reach > 0) sum -= light(x - reach - 1, y);
      if (x >= 0) turned(y, x) = sum / (2.0 * reach + 1);
    }
  }
  return turned;
}

/// The glare that a lens spreads round what is bright in the dark.
void add_bloom(Grid<Colour>& light, float strength) {
  Grid<Colour> glare = light;
  for (Colour& colour : glare.values()) colour = clamp(colour - 0.45F, 0.0F, 3.0F);
  for (const int share : {220, 45}) {
    for (int pass = 0; pass < 6; ++pass) glare = blurred_and_turned(glare, std::max(1, light.rows() / share));
    std::ranges::transform(light.values(), glare.values(), light.values().begin(),
                           [&](Colour own, Colour more) { return own + strength * more; });
  }
}

std::uint8_t tone(float light) {
  const float toe = light * (light + 0.015F) / (light + 0.05F);
  return to_srgb(toe / std::sqrt(std::sqrt(1 + toe * toe * toe * toe)));
}

}  // namespace

Image develop(const Grid<Exposure>& film, double lamplight, Context& context) {
  const float exposure = adapted_exposure(film, lamplight);
  const auto for_each_pixel = [&](auto work) {
    context.parallel_for(film.rows(), [&](std::size_t row) {
      for (int x = 0; x < film.columns(); ++x) work(x, static_cast<int>(row));
    });
  };
  Grid<Colour> ambient(film.columns(), film.rows());
  std::ranges::transform(film.values(), ambient.values().begin(), &Exposure::ambient);
  Grid<Colour> next = ambient;
  // Windows are small lights, which leave more noise than the sky does.
  for (const int stride : lamplight > 0 ? std::vector{1, 2, 4, 8, 3} : std::vector{1, 2, 4}) {
    for_each_pixel([&](int x, int y) { next(x, y) = smoothed(film, ambient, x, y, stride); });
    std::swap(ambient, next);
  }
  Grid<Colour>& light = next;
  for_each_pixel(
      [&](int x, int y) { light(x, y) = (film(x, y).direct + film(x, y).albedo * ambient(x, y)) * exposure; });
  if (lamplight > 0) add_bloom(light, 0.3F * static_cast<float>(lamplight));
  Image image(film.columns(), film.rows());
  for_each_pixel([&](int x, int y) { image(x, y) = {tone(light(x, y).r), tone(light(x, y).g), tone(light(x, y).b)}; });
  return image;
}

}  // namespace cardo
