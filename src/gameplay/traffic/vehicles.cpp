// How vehicles come and go, and keep their places in the queues.
#include "gameplay/traffic/vehicles.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"

namespace cardo {
namespace {

AgentKind kind_drawn_for(const MapLane& lane, bool enters, Random draw) {
  if (lane.route >= 0 && !enters && draw.chance("bus", 0.08)) return AgentKind::Bus;
  if (lane.takes_heavy && draw.chance("lorry", lane.zone == Zone::Industrial ? 0.25 : 0.06)) return AgentKind::Lorry;
  return draw.chance("van", 0.12) ? AgentKind::Van : AgentKind::Car;
}

int look_drawn_for(AgentKind kind, Random draw) {
  using enum Body;
  constexpr std::array kCars{Hatchback, Hatchback, Hatchback, Hatchback, Saloon,    Saloon, Saloon,
                             Estate,    Estate,    OffRoader, OffRoader, OffRoader, Taxi,   Pickup};
  if (kind == AgentKind::Bus) return draw.integer("livery", 0, kBusLooks - 1);
  const Body body = std::array{draw.pick("body", kCars), Van, Lorry}.at(static_cast<int>(kind) - 1);
  return static_cast<int>(body) * kCarPaints + (body == Taxi ? 0 : draw.integer("paint", 0, kCarPaints - 1));
}

/// For each lane of an old map, the same one in a new map, or -1.
std::vector<int> same_lanes(const TrafficMap& old, const TrafficMap& map) {
  std::vector<std::pair<Id, int>> ids;
  ids.reserve(map.lanes.size());
  for (const MapLane& lane : map.lanes) ids.emplace_back(lane.source->id, count_of(ids));
  sort_by(ids, &std::pair<Id, int>::first);
  std::vector<int> same;
  for (const MapLane& lane : old.lanes) {
    const auto found = std::ranges::lower_bound(ids, std::pair(lane.source->id, 0));
    const bool is_same = found != ids.end() && found->first == lane.source->id &&
                         map.lanes[found->second].source->path.track == lane.source->path.track;
    same.push_back(is_same ? found->second : -1);
  }
  return same;
}

}  // namespace

Vehicles::Vehicles(const TrafficMap& map, SharedState& shared)
    : map_(&map), shared_(&shared), queues_(map.lanes.size()), turns_(map.turns.size()) {}

Vehicles::Neighbours Vehicles::neighbours_on(int lane, float front) {
  Neighbours found{queues_[lane].last, -1};
  while (found.ahead >= 0 && berth_at(found.ahead).front < front) found = {berth_at(found.ahead).ahead, found.ahead};
  return found;
}

void Vehicles::join_queue(int index, Berth berth, Neighbours between) {
  Vehicle& vehicle = vehicles_[index];
  const int slot = vehicle.slot(vehicle.count++);
  berth.ahead = between.ahead;
  berth.behind = between.behind;
  vehicle.berths.at(slot) = berth;
  if (berth.ahead >= 0) berth_at(berth.ahead).behind = index * kMostBerths + slot;
  (berth.behind >= 0 ? berth_at(berth.behind).ahead : queues_[berth.lane].last) = index * kMostBerths + slot;
  if (berth.release == kNever) queues_[berth.lane].load += vehicle.length + kGap;
}

void Vehicles::leave_queue(int berth) {
  const Berth& own = berth_at(berth);
  Queue& queue = queues_[own.lane];
  if (own.ahead >= 0) berth_at(own.ahead).behind = own.behind;
  (own.behind >= 0 ? berth_at(own.behind).ahead : queue.last) = own.ahead;
  if (own.release == kNever) queue.load -= owner_of(berth).length + kGap;
  if (queue.last < 0) queue.load = 0;
}

bool Vehicles::has_room(int lane, float length) const {
  return queues_[lane].load < 1 || queues_[lane].load + length + kStopShort <= map_->lanes[lane].length;
}

float Vehicles::ease_of(int lane) const {
  constexpr float kUsualQueue = 1.3F;
  const float jam = queues_[lane].jam / kUsualQueue;
  return 1 / (1 + jam * jam * jam);
}

void Vehicles::choose_turn(Vehicle& vehicle) {
  constexpr int kDwell = 7 * kTicksPerSecond;
  const Berth& berth = vehicle.last();
  const MapLane& lane = map_->lanes[berth.lane];
  if (vehicle.route >= 0) {
    const std::vector<int>& route = map_->bus_routes[vehicle.route];
    vehicle.route_step %= count_of(route);
    vehicle.next_turn = route[vehicle.route_step];
    vehicle.dwell = lane.bus_stop > std::max(0.0F, berth.front) ? kDwell : 0;
    return;
  }
  const Random draw = draw_for(vehicle).with(berth.lane);
  int leaves_at = shared_->second() + static_cast<int>((lane.length - berth.front) / lane.speed);
  while (lane.timing.light_at(leaves_at) == SignalLight::Red) leaves_at += 2;
  vehicle.next_turn = -1;
  float sum = 0;
  for (const int index : lane.turns.in(map_->lane_turns)) {
    const MapTurn& turn = map_->turns[index];
    if (vehicle.is_heavy && !turn.takes_heavy) continue;
    // Drivers avoid a street that they can see is full, and like to ride the waves of greens.
    const MapLane& next = map_->lanes[turn.to];
    const bool meets_green =
        next.timing.light_at(leaves_at + static_cast<int>(next.length / next.speed) + 4) == SignalLight::Green;
    const float free = 1 - std::min(1.0F, queues_[turn.to].load / std::min(map_->lanes[turn.to].length, 120.0F) * 1.5F);
    const float weight = (turn.appeal + 0.01F) * ease_of(turn.to) * (meets_green ? 2.5F : 1) *
                         (has_room(turn.to, vehicle.length) ? free * free + 0.02F : 1e-4F);
    sum += weight;
    if (draw.unit(index) * sum <= weight) vehicle.next_turn = index;
  }
}

bool Vehicles::place(Vehicle vehicle, int lane, float front) {
  const MapLane& own = map_->lanes[lane];
  const Neighbours between = neighbours_on(lane, front);
  if (front > own.length - kStopShort || (vehicle.is_heavy && !own.takes_heavy) ||
      !fits_between(vehicle, lane, front, between, 1 + vehicle.speed))
    return false;
  if (between.ahead >= 0) vehicle.speed = std::min(vehicle.speed, (tail_of(between.ahead) - front - kGap) / 3);
  vehicle.count = 0;
  vehicle.change_length = 0;
  vehicle.route = vehicle.kind == AgentKind::Bus ? own.route : -1;
  vehicle.route_step = own.route_step;
  vehicle.dwell = 0;
  const int index = free_slot();
  vehicles_[index] = vehicle;
  join_queue(index, {.lane = lane, .front = front, .cleared = front}, between);
  choose_turn(vehicles_[index]);
  return true;
}

int Vehicles::free_slot() {
  ++count_;
  if (free_.empty()) {
    vehicles_.emplace_back();
    return count_of(vehicles_) - 1;
  }
  const int index = free_.back();
  free_.pop_back();
  return index;
}

bool Vehicles::add(int lane, double front, bool enters) {
  const MapLane& own = map_->lanes[lane];
  if (queues_[lane].is_obstructed) return false;
  const Random draw = shared_->random.with("vehicle", shared_->last_id + 1).with(lane);
  Vehicle vehicle{.id = shared_->last_id + 1, .kind = kind_drawn_for(own, enters, draw)};
  vehicle.look = static_cast<std::uint8_t>(look_drawn_for(vehicle.kind, draw));
  vehicle.length = static_cast<float>(2 * bulk_of(vehicle.kind, vehicle.look).half.x);
  vehicle.is_heavy = vehicle.kind >= AgentKind::Lorry;
  vehicle.haste = static_cast<float>(draw.range("haste", 0.92, 1) - (vehicle.is_heavy ? 0.08 : 0));
  if (enters) front = vehicle.length / 2;
  if (enters ? draw.with(shared_->tick).unit("ease") > ease_of(lane) + 0.05 : front < vehicle.length) return false;
  vehicle.speed =
      std::clamp((own.length - static_cast<float>(front) - 5) / 4, 0.0F, (enters ? 0.8F : 0.5F) * own.speed);
  if (!place(vehicle, lane, static_cast<float>(front))) return false;
  ++shared_->last_id;
  return true;
}

void Vehicles::remove(int index) {
  Vehicle& vehicle = vehicles_[index];
  for (int i = 0; i < int{vehicle.count}; ++i) leave_queue(index * kMostBerths + vehicle.slot(i));
  vehicle.length = 0;
  vehicle.count = 0;
  free_.push_back(index);
  --count_;
}

void Vehicles::thin_to(int most) {
  // Evenly from all parts of the list.
  const int before = count_;
  for (int index = 0, seen = 0; index < count_of(vehicles_) && count_ > most; ++index) {
    if (vehicles_[index].length > 0 &&
        std::int64_t{++seen} * (before - most) >= std::int64_t{before - count_ + 1} * before)
      remove(index);
  }
}

void Vehicles::remove_outside(const Vicinity& kept, int stride) {
  for (int index = shared_->tick % stride; index < count_of(vehicles_); index += stride) {
    if (vehicles_[index].length > 0 && !kept.contains(point_behind_front(vehicles_[index], 0))) remove(index);
  }
}

bool Vehicles::carry_over(const Vehicle& vehicle, const Vehicles& old, const std::vector<int>& lanes) {
  std::vector<Berth> berths;
  for (int i = 0; i < int{vehicle.count}; ++i) {
    Berth berth = vehicle.berths.at(vehicle.slot(i));
    const bool is_on_turn = berth.turn >= 0 && berth.front < vehicle.length;
    const MapTurn* const turn = is_on_turn ? &old.map_->turns[berth.turn] : nullptr;
    berth.lane = lanes[berth.lane];
    berth.turn = -1;
    if (berth.lane < 0 || (vehicle.is_heavy && !map_->lanes[berth.lane].takes_heavy)) return false;
    if (turn != nullptr && lanes[turn->from] >= 0) {
      for (const int index : map_->lanes[lanes[turn->from]].turns.in(map_->lane_turns)) {
        const MapTurn& now = map_->turns[index];
        if (now.to == berth.lane && now.length == turn->length && (now.takes_heavy || !vehicle.is_heavy))
          berth.turn = index;
      }
    }
    if (is_on_turn && berth.turn < 0) return false;
    berths.push_back(berth);
  }
  const int index = free_slot();
  Vehicle& own = vehicles_[index] = vehicle;
  own.count = 0;
  for (const Berth& berth : berths) {
    join_queue(index, berth, neighbours_on(berth.lane, berth.front));
    renew_claims(own, own.last());
  }
  const MapLane& lane = map_->lanes[own.last().lane];
  own.route = own.kind == AgentKind::Bus ? lane.route : -1;
  own.route_step = lane.route_step;
  own.dwell = 0;
  choose_turn(own);
  return true;
}

void Vehicles::take_over(const Vehicles& old) {
  const std::vector<int> lanes = same_lanes(*old.map_, *map_);
  std::vector<const Vehicle*> displaced;
  for (const Vehicle& vehicle : old.vehicles_) {
    if (vehicle.length > 0 && !carry_over(vehicle, old, lanes)) displaced.push_back(&vehicle);
  }
  for (const Vehicle* vehicle : displaced) {
    const Agent was = old.agent_of(*vehicle, 0);
    for (const Touch& touch : map_->touches_at(was.at - glm::dvec3(map_->origin, 0), 0.1)) {
      const double middle = (touch.others.low + touch.others.high) / 2;
      if (touch.owner < count_of(map_->lanes) && middle > vehicle->length / 2 &&
          dot(pose_at(map_->lanes[touch.owner].source->path.line, middle).heading, was.heading) > 0.8 &&
          place(*vehicle, touch.owner, static_cast<float>(middle) + vehicle->length / 2))
        break;
    }
  }
}

void Vehicles::find_obstacles() {
  const auto mark = [&](bool is_obstructed) {
    for (const Touch& touch : obstructions_) {
      const int turn = touch.owner - count_of(queues_);
      (turn < 0 ? queues_[touch.owner].is_obstructed : turns_[turn].is_obstructed) = is_obstructed;
    }
  };
  mark(false);
  obstructions_.clear();
  for (const TrafficObstacle& obstacle : shared_->obstacles)
    append(obstructions_, map_->touches_at(obstacle.at, obstacle.radius));
  mark(true);
}

}  // namespace cardo
