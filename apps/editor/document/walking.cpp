#include "document/walking.hpp"

#include "document/picking.hpp"

namespace cardo::app {
namespace {

bool is_free(const Snapshot& snapshot, Vec2 place) {
  constexpr double kShoulder = 0.45;
  const City& city = snapshot.city();
  const bool dry = city.terrain->shore.at(place) > 0 || snapshot.detail().ground.distance_to_street(place) == 0;
  return dry && city.bounds().depth_of(place) > kShoulder && !snapshot.detail().obstacles.is_built_on(place, kShoulder);
}

}  // namespace

Pose start_of_walk(const Snapshot& snapshot, Pose near) {
  if (const int index = street_near(snapshot, near.at, 150); index >= 0) {
    const Street& street = snapshot.city().network.streets[index];
    const Polyline line = metres(street.points);
    Pose pose = pose_at(line, std::clamp(nearest_station(line, near.at), 0.3 * length_of(line), 0.7 * length_of(line)));
    if (dot(pose.heading, near.heading) < 0) pose.heading = -pose.heading;
    near = {pose.offset(0, -street.section.width / 2 + 0.4 * street.section.pavement()), pose.heading};
  }
  // A spiral outwards.
  for (int i = 0; i < 4000; ++i) {
    const Vec2 place = near.at + direction_at(2.4 * i) * (0.5 * i);
    if (is_free(snapshot, place)) return {place, near.heading};
  }
  return near;
}

Vec2 walk(const Snapshot& snapshot, Vec2 from, Vec2 step) {
  constexpr double kLongestStride = 0.15;
  // An edit may have put a building on the walker.
  if (!is_free(snapshot, from)) return start_of_walk(snapshot, {from, unit(step)}).at;
  const int strides = ceil_to_int(length(step) / kLongestStride);
  for (int i = 0; i < strides; ++i) {
    for (const double degrees : {0, 20, -20, 40, -40, 60, -60, 75, -75}) {
      const Vec2 turn = direction_at(radians(degrees));
      const Vec2 next = from + turned(step, turn) * (turn.x / strides);
      if (!is_free(snapshot, next)) continue;
      from = next;
      break;
    }
  }
  return from;
}

}  // namespace cardo::app
