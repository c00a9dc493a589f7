#pragma once

#include <glm/mat4x4.hpp>

#include "document/picking.hpp"

namespace cardo::app {

enum class CameraMode : std::uint8_t { Orbit, Map, Walk };

/// A camera, in the plan's axes. Pixels count from the top left.
struct Viewpoint {
  static constexpr double kEyeHeight = 1.7;

  CameraMode mode = CameraMode::Orbit;
  glm::dvec3 focus{0};       ///< On the ground: what it looks at, or where the walker stands.
  double range = 1000;       ///< Metres from there to the eye, unless it walks.
  double yaw = radians(70);  ///< Anticlockwise from east.
  double pitch = radians(-38);
  Vec2 size{800, 600};

  glm::dvec3 eye() const;
  glm::dvec3 forward() const;
  /// The way that is up on the screen, on the ground.
  Vec2 heading() const { return mode == CameraMode::Map ? Vec2(0, 1) : direction_at(yaw); }
  /// From the plan to OpenGL's clip space.
  glm::dmat4 matrix() const;
  Ray ray_through(Vec2 pixel) const;
  /// The metres that a pixel covers at the nearest place in a box.
  double pixel_size(const Box& box, Interval heights) const;
  double pixel_size(glm::dvec3 at) const { return pixel_size({Vec2(at), Vec2(at)}, {at.z, at.z}); }

  void turn(Vec2 pixels);
  /// Under 1 goes towards the place.
  void zoom(double factor, Vec2 place);
  /// Keeps the focus on the map's ground, and the eye above it.
  void keep_above_ground(const Snapshot& snapshot);
  /// Gives a ray-traced picture this view. A map is seen through a long lens.
  void aim(RenderSettings& settings) const;
  /// Takes in the whole map.
  void frame(const Snapshot& snapshot);
};

/// Finds pixels for many places.
class Projector {
 public:
  explicit Projector(const Viewpoint& viewpoint) : matrix_(viewpoint.matrix()), size_(viewpoint.size) {}

  /// Nothing for a place behind the eye.
  std::optional<Vec2> pixel_of(glm::dvec3 at) const;

 private:
  glm::dmat4 matrix_;
  Vec2 size_;
};

/// Whether any of a box may be in the clip space of a matrix.
bool is_in_view(const glm::dmat4& matrix, const Box& box, Interval heights);

}  // namespace cardo::app
