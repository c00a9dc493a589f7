#include "render/texture.hpp"

#include <glm/common.hpp>

#include <bit>
#include "base/lists.hpp"
#include "base/math.hpp"
#include "materials/colour.hpp"

namespace cardo {
namespace {

int wrapped(int index, int count) {
  const auto size = static_cast<unsigned>(count);
  return std::has_single_bit(size) ? static_cast<int>(static_cast<unsigned>(index) & (size - 1))
                                   : (index % count + count) % count;
}

const glm::vec4& repeated(const Grid<glm::vec4>& level, int x, int y) {
  return level(wrapped(x, level.columns()), wrapped(y, level.rows()));
}

}  // namespace

Texture::Texture(const Image& image, bool srgb) {
  if (image.empty()) return;
  levels_.emplace_back(image.columns(), image.rows());
  std::ranges::transform(image.values(), levels_[0].values().begin(), [&](Pixel pixel) {
    const glm::vec4 plain = glm::vec4(pixel.red, pixel.green, pixel.blue, pixel.alpha) / 255.0F;
    return srgb ? glm::vec4(from_srgb(pixel.red), from_srgb(pixel.green), from_srgb(pixel.blue), plain.a) : plain;
  });
  while (levels_.back().columns() > 1 && levels_.back().rows() > 1) {
    const Grid<glm::vec4>& fine = levels_.back();
    Grid<glm::vec4> coarse(fine.columns() / 2, fine.rows() / 2);
    for (int y = 0; y < coarse.rows(); ++y) {
      for (int x = 0; x < coarse.columns(); ++x) {
        coarse(x, y) =
            (fine(2 * x, 2 * y) + fine(2 * x + 1, 2 * y) + fine(2 * x, 2 * y + 1) + fine(2 * x + 1, 2 * y + 1)) / 4.0F;
      }
    }
    levels_.push_back(std::move(coarse));
  }
}

glm::vec4 Texture::sample(glm::vec2 uv, float footprint) const {
  int index = 0;
  while (index + 1 < count_of(levels_) &&
         footprint * static_cast<float>(levels_[index].rows() + levels_[index].columns()) > 3.5F)
    ++index;
  const Grid<glm::vec4>& level = levels_[index];
  const glm::vec2 at = uv * glm::vec2(level.columns(), level.rows()) - 0.5F;
  const int x = floor_to_int(at.x);
  const int y = floor_to_int(at.y);
  const glm::vec2 share = at - glm::vec2(x, y);
  return glm::mix(glm::mix(repeated(level, x, y), repeated(level, x + 1, y), share.x),
                  glm::mix(repeated(level, x, y + 1), repeated(level, x + 1, y + 1), share.x), share.y);
}

float Texture::alpha(glm::vec2 uv) const {
  const glm::vec2 at = uv * glm::vec2(levels_[0].columns(), levels_[0].rows());
  return repeated(levels_[0], floor_to_int(at.x), floor_to_int(at.y)).a;
}

}  // namespace cardo
