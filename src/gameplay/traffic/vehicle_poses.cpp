#include "base/lists.hpp"
#include "gameplay/traffic/vehicles.hpp"

namespace cardo {

glm::dvec3 Vehicles::point_on(int lane, const Trajectory& path, double station) const {
  const double index = station / path.step();
  const int before = std::clamp(floor_to_int(index), 0, count_of(path.track) - 2);
  const glm::dvec3& from = path.track[before];
  return from + (path.track[before + 1] - from) * (index - before) +
         glm::dvec3(map_->parts[map_->lanes[lane].part].shift, 0);
}

glm::dvec3 Vehicles::point_behind_front(const Vehicle& vehicle, double metres) const {
  const auto on_lane = [&](const Berth& berth) {
    return point_on(berth.lane, map_->lanes[berth.lane].source->path, berth.front - metres);
  };
  if (vehicle.change_length > 0) {
    const double share = smoothstep(0, vehicle.change_length, vehicle.last().front - metres - vehicle.change_start);
    return glm::mix(on_lane(vehicle.berths.at(vehicle.first)), on_lane(vehicle.last()), share);
  }
  for (int i = vehicle.count - 1;; --i) {
    const Berth& berth = vehicle.berths.at(vehicle.slot(i));
    if (berth.front >= metres || berth.turn < 0) return on_lane(berth);
    const MapTurn& turn = map_->turns[berth.turn];
    const double station = berth.front - metres + turn.length;
    if (station >= 0) return point_on(turn.from, turn.source->path, station);
    if (i == 0)
      return point_on(turn.from, map_->lanes[turn.from].source->path, station + map_->lanes[turn.from].length);
  }
}

std::uint8_t Vehicles::lights_of(const Vehicle& vehicle) const {
  constexpr double kWarning = 30;
  constexpr int kTicksToBlink = 4;
  const Berth& last = vehicle.last();
  int indicator = 0;
  if (vehicle.next_turn >= 0 && map_->lanes[last.lane].length - last.front < kWarning)
    indicator = map_->turns[vehicle.next_turn].indicator;
  for (int i = vehicle.count - 1; i >= 0; --i) {
    const Berth& berth = vehicle.berths.at(vehicle.slot(i));
    if (berth.turn >= 0 && berth.front < 0) indicator = map_->turns[berth.turn].indicator;
  }
  if (vehicle.change_length > 0)
    indicator =
        map_->lanes[vehicle.berths.at(vehicle.first).lane].beside[0] == last.lane ? kLeftIndicator : kRightIndicator;
  const bool is_lit = (shared_->tick + vehicle.id) / kTicksToBlink % 2 == 0;
  return static_cast<std::uint8_t>((is_lit ? indicator : 0) | (vehicle.is_braking ? kBrakeLights : 0));
}

Agent Vehicles::agent_of(const Vehicle& vehicle, float before) const {
  const double back = vehicle.speed * before;
  const glm::dvec3 front = point_behind_front(vehicle, back + (0.5 - kAxleShare) * vehicle.length);
  const glm::dvec3 rear = point_behind_front(vehicle, back + (0.5 + kAxleShare) * vehicle.length);
  const Vec2 heading = unit(Vec2(front - rear));
  const Vec2 wheels = unit(Vec2(point_behind_front(vehicle, back) - front));
  const double turns = (vehicle.distance - back) / cycle_of(vehicle.kind, vehicle.look);
  return {.id = vehicle.id,
          .kind = vehicle.kind,
          .look = vehicle.look,
          .lights = lights_of(vehicle),
          .at = (front + rear) / 2.0 + glm::dvec3(map_->origin, 0),
          .heading = heading,
          .grade = static_cast<float>((front.z - rear.z) / length(Vec2(front - rear))),
          .speed = vehicle.speed,
          .steering = static_cast<float>(cross(heading, wheels)),
          .phase = static_cast<float>(turns - std::floor(turns))};
}

void Vehicles::list(float before, const std::function<void(const Agent&)>& sink) const {
  for (const Vehicle& vehicle : vehicles_) {
    if (vehicle.length > 0) sink(agent_of(vehicle, before));
  }
}

}  // namespace cardo
