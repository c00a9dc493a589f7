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

Pixel repeated(const Image& level, int x, int y) {
  return level(wrapped(x, level.columns()), wrapped(y, level.rows()));
}

}  // namespace

Texture::Texture(const Image& image, bool srgb) {
  if (image.empty()) return;
  for (int byte = 0; byte < count_of(values_); ++byte)
    values_.at(byte) = srgb ? from_srgb(byte) : static_cast<float>(byte) / 255;
  const auto encoded = srgb ? to_srgb : to_byte;
  levels_.push_back(image);
  while (levels_.back().columns() > 1 && levels_.back().rows() > 1) {
    const Image& fine = levels_.back();
    Image coarse(fine.columns() / 2, fine.rows() / 2);
    for (int y = 0; y < coarse.rows(); ++y) {
      for (int x = 0; x < coarse.columns(); ++x) {
        const glm::vec4 mean = (texel(fine, 2 * x, 2 * y) + texel(fine, 2 * x + 1, 2 * y) +
                                texel(fine, 2 * x, 2 * y + 1) + texel(fine, 2 * x + 1, 2 * y + 1)) /
                               4.0F;
        coarse(x, y) = {encoded(mean.r), encoded(mean.g), encoded(mean.b), to_byte(mean.a)};
      }
    }
    levels_.push_back(std::move(coarse));
  }
}

glm::vec4 Texture::texel(const Image& level, int x, int y) const {
  const Pixel pixel = repeated(level, x, y);
  return {values_[pixel.red], values_[pixel.green], values_[pixel.blue], static_cast<float>(pixel.alpha) / 255};
}

glm::vec4 Texture::sample(glm::vec2 uv, float footprint) const {
  int index = 0;
  while (index + 1 < count_of(levels_) &&
         footprint * static_cast<float>(levels_[index].rows() + levels_[index].columns()) > 3.5F)
    ++index;
  const Image& level = levels_[index];
  const glm::vec2 at = uv * glm::vec2(level.columns(), level.rows()) - 0.5F;
  const int x = floor_to_int(at.x);
  const int y = floor_to_int(at.y);
  const glm::vec2 share = at - glm::vec2(x, y);
  return glm::mix(glm::mix(texel(level, x, y), texel(level, x + 1, y), share.x),
                  glm::mix(texel(level, x, y + 1), texel(level, x + 1, y + 1), share.x), share.y);
}

float Texture::alpha(glm::vec2 uv) const {
  const glm::vec2 at = uv * glm::vec2(levels_[0].columns(), levels_[0].rows());
  return static_cast<float>(repeated(levels_[0], floor_to_int(at.x), floor_to_int(at.y)).alpha) / 255;
}

}  // namespace cardo
