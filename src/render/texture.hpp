#pragma once

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>
#include <vector>

#include "base/image.hpp"

namespace cardo {

/// An image that is sampled in linear light, with ever smaller copies for distant surfaces.
class Texture {
 public:
  Texture() = default;
  Texture(const Image& image, bool srgb);

  bool empty() const { return levels_.empty(); }

  /// Repeats. `footprint` is the width of the sample as a share of the image.
  glm::vec4 sample(glm::vec2 uv, float footprint) const;
  /// The nearest texel of the full-sized image.
  float alpha(glm::vec2 uv) const;

 private:
  glm::vec4 texel(const Image& level, int x, int y) const;

  std::array<float, 256> values_{};  ///< What each byte of a colour stands for.
  std::vector<Image> levels_;
};

}  // namespace cardo
