#pragma once

#include <cstdint>
#include <glm/vec3.hpp>
#include <string_view>

#include "model/plan/city.hpp"

namespace cardo {

enum class View : std::uint8_t { Aerial, Skyline, Street, Top };

/// Throws `InputError`.
View view_named(std::string_view name);

/// In the plan's axes. The picture's point (x, y), with y from -1 at the bottom to 1 at the top and x to the same
/// scale, is seen along `forward + x * right + y * up`.
struct Camera {
  glm::vec3 eye;
  glm::vec3 forward;
  glm::vec3 right;
  glm::vec3 up;
  bool parallel = false;  ///< Then rays run along `forward`, from `eye + x * right + y * up`.
  float haze = 0;         ///< The share of light that a metre of air scatters.
};

/// Frames the city for a view and for the recipe's picture size and sun, unless the recipe has a camera of its own.
/// Throws `InputError` if that is where its target is.
Camera camera_for(const City& city, View view);

}  // namespace cardo
