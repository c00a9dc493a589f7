#include "render/camera.hpp"

#include <optional>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "model/derived/ground.hpp"
#include "render/street_viewpoint.hpp"

namespace cardo {
namespace {

using Vec3 = glm::dvec3;

/// `zoom` is the tangent of half the vertical field of view.
Camera looking(Vec3 eye, Vec3 target, double zoom, double haze) {
  const Vec3 forward = normalize(target - eye);
  const Vec3 right = normalize(cross(forward, Vec3(0, 0, 1)));
  return {eye, forward, right * zoom, cross(right, forward) * zoom, false, static_cast<float>(haze)};
}

double map_side(const City& city) { return std::max(city.bounds().size().x, city.bounds().size().y); }

/// How well the sun lights what a camera sees along `heading`: best from behind and to one side.
double lighting(const City& city, Vec2 heading) {
  return 1 - std::abs(dot(heading, unit(Vec2(sun_direction(city.recipe.render)))) + 0.45);
}

/// The heading towards the centre that has good light, water in front and low ground under the camera.
Vec2 best_heading(const City& city, double range) {
  Vec2 best(0, 1);
  double highest = -kInfinity;
  const Vec2 centre = city.districts->sites.centre;
  for (int i = 0; i < 48; ++i) {
    const Vec2 heading = direction_at(2 * kPi * i / 48);
    double water = 0;
    for (int step = 1; step <= 20; ++step)
      water += city.terrain->shore.at(centre - heading * (range * step / 30)) < 0 ? 1 : 0;
    const double hill = city.terrain->height.at(centre - heading * range) - city.terrain->height.at(centre);
    const double outside = std::max(0.0, -city.bounds().depth_of(centre - heading * range));
    const double score =
        1.5 * lighting(city, heading) + std::min(water, 5.0) * 0.16 - 3 * hill / range - 4 * outside / range;
    if (score > highest) {
      highest = score;
      best = heading;
    }
  }
  return best;
}

/// Raises an eye until the land does not hide the target.
Vec3 above_land(const City& city, Vec3 eye, Vec3 target) {
  for (int i = 0; i < 14; ++i) {
    const double share = i / 20.0;
    const double needed = city.terrain->height.at(Vec2(glm::mix(eye, target, share))) + 30;
    eye.z = std::max(eye.z, (needed - share * target.z) / (1 - share));
  }
  return eye;
}

/// The way along a deep valley, if the centre is in one: the heading with the least land on its skyline, each way.
std::optional<Vec2> valley_heading(const City& city) {
  const Field& height = city.terrain->height;
  const Vec2 centre = city.districts->sites.centre;
  const double range = 0.4 * map_side(city);
  std::optional<Vec2> best;
  double highest = -kInfinity;
  for (int i = 0; i < 48; ++i) {
    const Pose view{centre, direction_at(2 * kPi * i / 48)};
    const auto rise = [&](double ahead, double left) {
      return (height.at(view.offset(ahead * range, left * range)) - height.at(centre)) / range;
    };
    const double depth = std::min(rise(0, 1), rise(0, -1)) - std::max(rise(1, 0), rise(-1, 0));
    const double score = depth + 0.05 * lighting(city, view.heading);
    if (depth < 0.12 || score <= highest) continue;
    highest = score;
    best = view.heading;
  }
  return best;
}

Camera aerial(const City& city) {
  const double side = map_side(city);
  const Vec2 centre = city.districts->sites.centre;
  const std::optional<Vec2> valley = valley_heading(city);
  const Vec2 heading = valley.value_or(best_heading(city, 0.4 * side));
  // Where the landscape is the subject, the camera draws back, and lower, to show it.
  const bool island = city.recipe.terrain.water == "island";
  const bool wide = valley || island || !city.recipe.has_town();
  const Vec2 middle = mix(centre, city.bounds().centre(), wide ? 0.8 : 0.3) - heading * (island ? 0.12 : 0.04) * side;
  const double summit = std::ranges::max(city.terrain->height.samples().values());
  const Vec3 target(middle, mix(city.terrain->height.at(centre), summit, wide ? 0.2 : 0));
  const Vec3 eye = target + (wide ? Vec3(-heading * 0.8, island ? 0.46 : 0.33) : Vec3(-heading * 0.62, 0.39)) * side;
  return looking(above_land(city, eye, target), target, wide ? 0.31 : 0.29, 0.045 / side);
}

Camera skyline(const City& city) {
  const Vec2 centre = city.districts->sites.centre;
  const double ground = city.terrain->height.at(centre);
  double tallest = 25;
  for (const Building& building : city.buildings) tallest = std::max(tallest, building.height());
  const double range = std::min(std::max(450.0, 4.6 * tallest), 0.45 * map_side(city));
  const Vec3 target(centre, ground + 0.3 * tallest);
  const Vec3 eye(centre - best_heading(city, range) * range, ground + 0.6 * tallest + 15);
  return looking(above_land(city, eye, target), target, std::max(0.24, 1.05 * tallest / range), 1.0 / 11000);
}

Camera street_level(const City& city) {
  const std::optional<Pose> stand = street_viewpoint(city, sun_direction(city.recipe.render));
  if (!stand) return skyline(city);
  const Vec3 eye(stand->at, Ground(city).height_at(stand->at) + 1.7);
  Camera camera = looking(eye, eye + Vec3(turned(stand->heading, direction_at(0.2)), 0), 0.44, 1.0 / 4000);
  // A shifted lens shows more of the buildings and keeps their walls upright.
  camera.forward += camera.up * 0.42F;

  return camera;
}

Camera top(const City& city) {
  const RenderSettings& settings = city.recipe.render;
  const Vec2 half = city.bounds().size() / 2.0;
  const double scale = std::max(half.y, half.x * settings.height / settings.width);
  const double summit = std::ranges::max(city.terrain->height.samples().values());
  return {Vec3(city.bounds().centre(), summit + 700), {0, 0, -1}, {scale, 0, 0}, {0, scale, 0}, true, 0};
}

}  // namespace

View view_named(std::string_view name) {
  constexpr std::array<std::string_view, 4> kNames{"aerial", "skyline", "street", "top"};
  for (int i = 0; i < count_of(kNames); ++i) {
    if (kNames[i] == name) return static_cast<View>(i);
  }
  throw InputError("there is no view \"" + std::string(name) + "\"");
}

Camera camera_for(const City& city, View view) {
  switch (view) {
    case View::Aerial:
      return aerial(city);
    case View::Street:
      return street_level(city);
    case View::Top:
      return top(city);
    default:
      return skyline(city);
  }
}

glm::vec3 sun_direction(const RenderSettings& settings) {
  const Vec2 tilt = direction_at(radians(settings.sun_elevation));
  return {direction_at(radians(90 - settings.sun_azimuth)) * tilt.x, tilt.y};
}

}  // namespace cardo
