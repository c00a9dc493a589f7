#include "document/viewpoint.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace cardo::app {
namespace {

/// The height of the map camera's eye over its focus: above any tower or mountain.
constexpr double kMapHeight = 6000;

/// The tangent of half the vertical field of view.
double zoom_of(CameraMode mode) { return mode == CameraMode::Walk ? 0.62 : 0.38; }

}  // namespace

glm::dvec3 Viewpoint::forward() const {
  if (mode == CameraMode::Map) return {0, 0, -1};
  return {direction_at(yaw) * std::cos(pitch), std::sin(pitch)};
}

glm::dvec3 Viewpoint::eye() const {
  if (mode == CameraMode::Walk) return focus + glm::dvec3(0, 0, kEyeHeight);
  return focus - forward() * (mode == CameraMode::Map ? kMapHeight : range);
}

glm::dmat4 Viewpoint::matrix() const {
  const double aspect = size.x / size.y;
  if (mode == CameraMode::Map) {
    const double half = range * zoom_of(mode);
    return glm::ortho(-half * aspect, half * aspect, -half, half, 0.0, 2 * kMapHeight) *
           glm::lookAt(eye(), focus, glm::dvec3(0, 1, 0));
  }
  const double nearest = mode == CameraMode::Walk ? 0.2 : range / 30;
  return glm::perspective(2 * std::atan(zoom_of(mode)), aspect, nearest, 45'000 + range) *
         glm::lookAt(eye(), eye() + forward(), glm::dvec3(0, 0, 1));
}

Ray Viewpoint::ray_through(Vec2 pixel) const {
  const Vec2 off = (2.0 * pixel - size) / size.y * zoom_of(mode);
  const glm::dvec3 right(-left_of(heading()), 0);
  const glm::dvec3 aside = right * off.x - cross(right, forward()) * off.y;
  if (mode == CameraMode::Map) return {eye() + aside * range, forward()};
  return {eye(), normalize(forward() + aside)};
}

double Viewpoint::pixel_size(const Box& box, Interval heights) const {
  const glm::dvec3 from = eye();
  const glm::dvec3 nearest(box.nearest(Vec2(from)), std::clamp(from.z, heights.low, heights.high));
  return (mode == CameraMode::Map ? range : std::max(1.0, distance(from, nearest))) * 2 * zoom_of(mode) / size.y;
}

void Viewpoint::turn(Vec2 pixels) {
  constexpr double kPerPixel = 0.005;
  yaw -= pixels.x * kPerPixel;
  pitch = std::clamp(pitch - pixels.y * kPerPixel, radians(-88), radians(mode == CameraMode::Walk ? 85 : -4));
}

void Viewpoint::zoom(double factor, Vec2 place) {
  factor = std::clamp(range * factor, 12.0, 60'000.0) / range;
  range *= factor;
  focus = {mix(place, Vec2(focus), factor), focus.z};
}

void Viewpoint::keep_above_ground(const Snapshot& snapshot) {
  const Box& bounds = snapshot.city().bounds();
  focus = snapshot.on_ground(bounds.nearest(Vec2(focus)));
  const auto is_buried = [&] {
    return bounds.contains(Vec2(eye())) && eye().z < snapshot.height_at(Vec2(eye())) + range / 25;
  };
  while (mode == CameraMode::Orbit && pitch > radians(-87) && is_buried()) pitch -= radians(1);
}

void Viewpoint::frame(const Snapshot& snapshot) {
  const Box& bounds = snapshot.city().bounds();
  if (mode == CameraMode::Walk) mode = CameraMode::Orbit;
  const double extent = std::max(bounds.size().y, bounds.size().x * size.y / size.x);
  range = extent / 2 / zoom_of(mode) * (mode == CameraMode::Map ? 1.04 : 0.8);
  yaw = Viewpoint().yaw;
  pitch = Viewpoint().pitch;
  focus = snapshot.on_ground(bounds.centre() - heading() * (mode == CameraMode::Map ? 0 : 0.08 * extent));
}

void Viewpoint::aim(RenderSettings& settings) const {
  const double back = mode == CameraMode::Map ? 2.5 : 1;
  // Straight down, a camera would not know which way is up.
  const glm::dvec3 from = mode == CameraMode::Map ? focus + glm::dvec3(0, -0.01, 1) * (back * range) : eye();
  const glm::dvec3 to = mode == CameraMode::Walk ? from + forward() : focus;
  settings.camera = {from.x, from.y, from.z};
  settings.target = {to.x, to.y, to.z};
  settings.fov = 2 * std::atan(zoom_of(mode) / back) / radians(1);
}

std::optional<Vec2> Projector::pixel_of(glm::dvec3 at) const {
  const glm::dvec4 clip = matrix_ * glm::dvec4(at, 1);
  if (clip.w < 0.1) return std::nullopt;
  return (Vec2(clip.x, -clip.y) / clip.w + 1.0) * size_ / 2.0;
}

bool is_in_view(const glm::dmat4& matrix, const Box& box, Interval heights) {
  const glm::dmat4 rows = transpose(matrix);
  for (int axis = 0; axis < 3; ++axis) {
    for (const double side : {-1.0, 1.0}) {
      const glm::dvec4 plane = rows[3] + rows[axis] * side;
      const glm::dvec4 innermost(plane.x > 0 ? box.high.x : box.low.x, plane.y > 0 ? box.high.y : box.low.y,
                                 plane.z > 0 ? heights.high : heights.low, 1);
      if (dot(plane, innermost) < 0) return false;
    }
  }
  return true;
}

}  // namespace cardo::app
