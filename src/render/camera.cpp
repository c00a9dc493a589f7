#include "render/camera.hpp"

#include <optional>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "model/derived/daylight.hpp"
#include "model/derived/ground.hpp"
#include "render/street_viewpoint.hpp"

namespace cardo {
namespace {

using Vec3 = glm::dvec3;

/// `zoom` is the tangent of half the vertical field of view.
Camera looking(Vec3 eye, Vec3 target, double zoom, double haze) {
  const Vec3 forward = normalize(target - eye);
  // Straight up or down, east is on the right.
  const Vec3 right(length(Vec2(forward)) > 1e-6 ? -left_of(unit(Vec2(forward))) : Vec2(1, 0), 0);
  return {eye, forward, right * zoom, cross(right, forward) * zoom, false, static_cast<float>(haze)};
}

double map_side(const City& city) { return std::max(city.bounds().size().x, city.bounds().size().y); }

/// How well the sun lights what a camera sees along `heading`: best from behind and to one side.
double lighting(const City& city, Vec2 heading) {
  return 1 - std::abs(dot(heading, unit(Vec2(sun_direction(city.recipe)))) + 0.45);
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

/// The share of a picture that shows water, or what is off the map.
double idle_share(const City& city, const Camera& camera, double level) {
  constexpr int kColumns = 16;
  constexpr int kRows = 9;
  const float aspect = static_cast<float>(city.recipe.render.width) / static_cast<float>(city.recipe.render.height);
  double idle = 0;
  for (int i = 0; i < kColumns * kRows; ++i) {
    const glm::vec2 at =
        2.0F * (glm::vec2(glm::ivec2(i % kColumns, i / kColumns)) + 0.5F) / glm::vec2(kColumns, kRows) - 1.0F;
    const Vec3 ray = camera.forward + camera.right * (at.x * aspect) + camera.up * at.y;
    const Vec2 ground = Vec2(camera.eye) + Vec2(ray) * ((camera.eye.z - level) / std::max(0.01, -ray.z));
    idle += city.terrain->shore.at(ground) < 0 ? 1 : 0.3 * static_cast<int>(!city.bounds().contains(ground));
  }
  return idle / (kColumns * kRows);
}

/// Round the middle of the buildings, from the side that has good light and a little water.
Camera over_town(const City& city) {
  Vec3 middle(0);
  for (const Building& building : city.buildings) middle += Vec3(metres(building.footprint[0][0]), building.base);
  middle /= count_of(city.buildings);
  std::vector<double> distances;
  distances.reserve(city.buildings.size());
  double tallest = 0;
  for (const Building& building : city.buildings) {
    distances.push_back(distance(Vec2(middle), metres(building.footprint[0][0])));
    tallest = std::max(tallest, building.height());
  }
  std::ranges::sort(distances);
  const double range = std::max({200.0, 1.55 * distances[distances.size() * 4 / 5], 4 * tallest});
  Camera best{};
  double highest = -kInfinity;
  for (int i = 0; i < 48; ++i) {
    const Vec2 heading = direction_at(2 * kPi * i / 48);
    const Vec3 target = middle + Vec3(-0.08 * range * heading, 0.15 * tallest);
    const Vec3 eye = target + Vec3(-heading, 0.62) * range;
    const Camera camera = looking(above_land(city, eye, target), target, 0.29, 0.045 / map_side(city));
    const double score = lighting(city, heading) - 5 * std::max(0.0, idle_share(city, camera, middle.z) - 0.12) -
                         4 * (camera.eye.z - eye.z) / range;
    if (score <= highest) continue;
    highest = score;
    best = camera;
  }
  return best;
}

Camera aerial(const City& city) {
  const double side = map_side(city);
  const Vec2 centre = city.districts->sites.centre;
  const std::optional<Vec2> valley = valley_heading(city);
  const bool island = city.recipe.terrain.water == "island";
  if (!valley && !island && !city.buildings.empty()) return over_town(city);
  // Where the landscape is the subject, the camera draws back, and lower, to show it.
  const Vec2 heading = valley.value_or(best_heading(city, 0.4 * side));
  const Vec2 middle = mix(centre, city.bounds().centre(), 0.8) - heading * (island ? 0.12 : 0.04) * side;
  const double summit = std::ranges::max(city.terrain->height.samples().values());
  const Vec3 target(middle, mix(city.terrain->height.at(centre), summit, 0.2));
  const Vec3 eye = target + Vec3(-heading * 0.8, island ? 0.46 : 0.33) * side;
  return looking(above_land(city, eye, target), target, 0.31, 0.045 / side);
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
  // The same place at any hour.
  const std::optional<Pose> stand = street_viewpoint(city, sun_direction({.render = city.recipe.render}));
  if (!stand) return skyline(city);
  const Vec3 eye(stand->at, Ground(city).height_at(stand->at) + 1.7);
  Camera camera = looking(eye, eye + Vec3(stand->heading, 0), 0.44, 1.0 / 4000);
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

Camera framed(const City& city, View view) {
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

}  // namespace

View view_named(std::string_view name) {
  constexpr std::array<std::string_view, 4> kNames{"aerial", "skyline", "street", "top"};
  for (int i = 0; i < count_of(kNames); ++i) {
    if (kNames[i] == name) return static_cast<View>(i);
  }
  throw InputError("there is no view \"" + std::string(name) + "\"");
}

Camera camera_for(const City& city, View view) {
  const RenderSettings& settings = city.recipe.render;
  const auto point = [](const Position& at) { return Vec3(at.x, at.y, at.z); };
  Camera camera = settings.camera ? Camera{point(*settings.camera)} : framed(city, view);
  if (settings.camera || settings.target) {
    const Vec2 centre = city.districts->sites.centre;
    const Vec3 eye = settings.camera ? point(*settings.camera) : Vec3(camera.eye);
    const Vec3 target = settings.target ? point(*settings.target) : Vec3(centre, city.terrain->height.at(centre));
    if (distance(eye, target) < 1e-3) throw InputError("render.camera is where render.target is, so it looks no way");
    const double above = std::max(0.0, eye.z - city.terrain->height.at(Vec2(eye)));
    const bool has_lens = !settings.camera && !camera.parallel;
    camera = looking(eye, target, has_lens ? length(camera.up) : rise_per_metre(25), 1 / (4000 + 50 * above));
  }
  if (!settings.fov) return camera;
  if (camera.parallel)
    throw InputError("the top view has parallel rays, so render.fov needs another, or render.camera");
  const auto zoom = static_cast<float>(rise_per_metre(*settings.fov / 2)) / length(camera.up);
  camera.right *= zoom;
  camera.up *= zoom;
  return camera;
}

}  // namespace cardo
