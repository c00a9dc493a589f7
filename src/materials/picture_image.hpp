#pragma once

#include "base/image.hpp"

namespace cardo {

/// With eight bits a channel.
inline Image image_of(const Picture& picture) {
  Image image(picture.columns(), picture.rows());
  const auto byte = [](int value) { return static_cast<std::uint8_t>(value / 257); };
  for (glm::ivec2 at(0); at.y < image.rows(); ++at.y) {
    for (at.x = 0; at.x < image.columns(); ++at.x) {
      const auto [red, green, blue, alpha] = picture.colour(at.x, at.y);
      image[at] = {byte(red), byte(green), byte(blue), byte(alpha)};
    }
  }
  return image;
}

}  // namespace cardo
