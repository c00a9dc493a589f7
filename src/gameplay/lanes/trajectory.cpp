#include "gameplay/lanes/trajectory.hpp"

#include "base/lists.hpp"
#include "detail/streets/road_level.hpp"

namespace cardo {

int steps_along(const Alignment& line) {
  return std::max(1, round_to_int(length_of(line) / (sharpest_curvature(line) > 1.0 / 40 ? 1 : 2.5)));
}

Trajectory trajectory_of(Alignment line, std::span<const int> streets, const CityDetail& detail) {
  Trajectory path{.length = length_of(line)};
  for (const Pose& pose : poses_along(line, steps_along(line))) {
    path.track.emplace_back(round_to_mm(pose.at.x), round_to_mm(pose.at.y),
                            round_to_mm(road_level(pose.at, streets, detail.city.network, detail.ground)));
  }
  path.line = std::move(line);
  return path;
}

LedTrack with_leads(const Trajectory& turn, const Alignment& before, const Alignment& after, Vec2 outline) {
  // Until its front axle is on the turn, a vehicle is as on its lane; and likewise once its rear axle has left.
  const int count = ceil_to_int((0.5 + kAxleShare) * outline.x / turn.step());
  const double end = length_of(before);
  LedTrack led{.first = -count * turn.step()};
  for (int i = count; i > 0; --i) led.track.emplace_back(pose_at(before, end - i * turn.step()).at, turn.track[0].z);
  append(led.track, turn.track);
  for (int i = 1; i <= count; ++i) led.track.emplace_back(pose_at(after, i * turn.step()).at, turn.track.back().z);
  return led;
}

Sweep sweep_of(const Trajectory& turn, const Alignment& before, const Alignment& after, Vec2 outline) {
  const LedTrack led = with_leads(turn, before, after, outline);
  Sweep sweep = sweep_of(led.track, led.first, turn.step(), outline);
  // Where it reaches no further than it would on the lanes, their sweeps stand for it.
  std::erase_if(sweep, [&](const SweptBox& box) {
    return (box.stations.high < 0.05 || box.stations.low > turn.length - 0.05) && box.half.y < outline.y / 2 + 0.015;
  });
  return sweep;
}

Track thinned(const Track& track) {
  Track kept{track[0]};
  for (int from = 0, to = 2; to < count_of(track); ++to) {
    bool is_straight = to - from < 64;
    for (int i = from + 1; i < to && is_straight; ++i)
      is_straight = distance(glm::mix(track[from], track[to], 1.0 * (i - from) / (to - from)), track[i]) < 0.01;
    if (is_straight) continue;
    from = to - 1;
    kept.push_back(track[from]);
  }
  kept.push_back(track.back());
  return kept;
}

}  // namespace cardo
