#include "render/camera.hpp"

#include <optional>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "city/ground.hpp"
#include "city/paving.hpp"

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
  const Vec2 centre = city.districts.centre;
  for (int i = 0; i < 48; ++i) {
    const Vec2 heading = direction_at(2 * kPi * i / 48);
    double water = 0;
    for (int step = 1; step <= 20; ++step)
      water += city.terrain.shore.at(centre - heading * (range * step / 30)) < 0 ? 1 : 0;
    const double hill = city.terrain.height.at(centre - heading * range) - city.terrain.height.at(centre);
    const double score = 1.5 * lighting(city, heading) + std::min(water, 5.0) * 0.16 - 3 * hill / range;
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
    const double needed = city.terrain.height.at(Vec2(glm::mix(eye, target, share))) + 30;
    eye.z = std::max(eye.z, (needed - share * target.z) / (1 - share));
  }
  return eye;
}

Camera aerial(const City& city) {
  const double side = map_side(city);
  const Vec2 heading = best_heading(city, 0.4 * side);
  const Vec2 middle = mix(city.districts.centre, city.bounds().centre(), 0.3) - heading * (0.04 * side);
  const Vec3 target(middle, city.terrain.height.at(middle));
  const Vec3 eye = target + Vec3(-heading * 0.62, 0.39) * side;
  return looking(above_land(city, eye, target), target, 0.29, 0.055 / side);
}

Camera skyline(const City& city) {
  const Vec2 centre = city.districts.centre;
  const double ground = city.terrain.height.at(centre);
  double tallest = 25;
  for (const Building& building : city.buildings) tallest = std::max(tallest, building.height());
  const double range = std::min(std::max(450.0, 4.6 * tallest), 0.45 * map_side(city));
  const Vec3 target(centre, ground + 0.3 * tallest);
  const Vec3 eye(centre - best_heading(city, range) * range, ground + 0.6 * tallest + 15);
  return looking(above_land(city, eye, target), target, std::max(0.24, 1.05 * tallest / range), 1.0 / 11000);
}

/// Best is a small junction beyond which the street runs straight on.
double junction_appeal(const Network& network, const Node& node, Vec2 heading) {
  double straightest = 0;
  double widths = 0;
  for (const Arm arm : node.arms) {
    straightest = std::max(straightest, dot(unit(pose_at(network.line_of(arm), 80).at - metres(node.at)), heading));
    widths += network.streets[arm.street].section.width;
  }
  return (node.arms.size() > 2 ? 2 : 0) + 2 * smoothstep(0.93, 1, straightest) - 0.1 * std::max(0.0, widths - 68);
}

/// On the pavement of a long, well-lit main street that leads towards the centre.
std::optional<Camera> street_level(const City& city) {
  const Network& network = city.network;
  const Paving paving = pave(network);
  std::optional<Pose> best;
  double highest = -kInfinity;
  for (int i = 0; i < 2 * count_of(network.streets); ++i) {
    const Street& street = network.streets[i / 2];
    const Polyline line = network.line_of({i / 2, i % 2 == 1});
    const double size = length_of(line);
    // A little before a junction, so that its corners and crossings show.
    const Pose at = pose_at(line, std::max(paving.reach[i / 2][i % 2], size - paving.reach[i / 2][1 - i % 2] - 8.5));
    const Vec2 to_centre = city.districts.centre - at.at;
    const double score =
        (street.kind == StreetClass::Local ? 0 : 1.5) + (street.kind == StreetClass::Arterial ? 0.5 : 0) +
        2 * dot(unit(to_centre), at.heading) - std::abs(length(to_centre) - 300) / 130 +
        1.2 * lighting(city, at.heading) +
        1.5 * smoothstep(30, 70, std::min(city.terrain.shore.at(at.at), city.terrain.shore.at(at.offset(70, 0)))) +
        junction_appeal(network, network.nodes[i % 2 == 1 ? street.from : street.to], at.heading) +
        smoothstep(30, 60, size);
    if (score <= highest) continue;
    highest = score;
    best = {at.offset(0, -street.section.carriageway / 2 - 0.5), at.heading};
  }
  if (!best) return std::nullopt;
  const Vec3 eye(best->at, Ground(city).height_at(best->at) + 1.7);
  Camera camera = looking(eye, eye + Vec3(turned(best->heading, direction_at(0.16)), 0), 0.46, 1.0 / 4000);
  // A shifted lens shows more of the buildings and keeps their walls upright.
  camera.forward += camera.up * 0.42F;
  camera.exposure = 1.12F;
  return camera;
}

Camera top(const City& city) {
  const RenderSettings& settings = city.recipe.render;
  const Vec2 half = city.bounds().size() / 2.0;
  const double scale = std::max(half.y, half.x * settings.height / settings.width);
  const double summit = std::ranges::max(city.terrain.height.samples().values());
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
      return street_level(city).value_or(skyline(city));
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
