// What each vehicle does in a tick.
#include "base/lists.hpp"
#include "base/prefetch.hpp"
#include "gameplay/traffic/vehicles.hpp"

namespace cardo {
namespace {

// In seconds.
constexpr float kReaction = 0.8F;
constexpr float kStopReaction = 0.3F;
/// Traffic that must give way waits for any that is so near.
constexpr float kCriticalGap = 4.2F;

// In ticks. One that has waited so long goes before those that it should give way to, as drivers let it in.
constexpr int kPatience = 90;
constexpr int kPatienceWithPeople = 40;
constexpr int kRethinking = 25;
constexpr int kLongStand = 350;

float safe_speed(float gap, float leader_speed, float reaction) {
  const float lag = kUsualBraking * reaction;
  return std::sqrt(lag * lag + leader_speed * leader_speed + 2 * kUsualBraking * std::max(gap, 0.0F)) - lag;
}

/// It asks for its way a little before it would have to brake.
float horizon_at(float speed) { return speed * (speed * (0.5F / kUsualBraking) + 0.5F) + 2; }

}  // namespace

inline void Vehicles::Limits::follow(float gap, float leader_speed) {
  speed = std::min(speed, safe_speed(gap - kGap, leader_speed, kReaction));
  room = std::min(room, gap - 0.8F * kGap);
}

inline void Vehicles::Limits::stop_in(float gap) {
  speed = std::min(speed, safe_speed(gap, 0, kStopReaction));
  room = std::min(room, gap);
}

inline float Vehicles::gap_ahead(const Berth& berth) {
  const float tail = tail_of(berth.ahead);
  if (tail >= 0 || berth.turn < 0 || berth_at(berth.ahead).turn == berth.turn) return tail - berth.front;
  return tail - berth.front - std::max(0.0F, map_->turns[berth.turn].merging_gap - 0.8F * kGap);
}

void Vehicles::renew_claims(const Vehicle& vehicle, const Berth& berth) {
  const int now = shared_->tick;
  const float tail = berth.front - vehicle.length;
  if (berth.turn >= 0 && tail < 0) {
    const MapTurn& turn = map_->turns[berth.turn];
    TurnState::Use& use = turns_[berth.turn].uses[now % 2];
    if (use.tick != now) use = {now, kNever, false};
    use = {now, std::min(use.tail, tail + turn.length), use.has_heavy || vehicle.is_heavy};
    for (const GroundMeeting& meeting : turn.meetings.in(map_->meetings)) {
      if (meeting.to > tail + turn.length) shared_->grounds[meeting.ground].vehicles.tick = now;
    }
  }
  for (const GroundMeeting& meeting : map_->lanes[berth.lane].meetings.in(map_->meetings)) {
    if (meeting.from < berth.cleared && meeting.to > tail) shared_->grounds[meeting.ground].vehicles.tick = now;
  }
}

inline void Vehicles::keep_to_limits(const Vehicle& vehicle, const Berth& berth, Limits& limits) const {
  const MapLane& lane = map_->lanes[berth.lane];
  if (berth.turn >= 0 && berth.front < vehicle.length / 2) {
    const MapTurn& turn = map_->turns[berth.turn];
    const float before = std::max(-turn.length - berth.front, 0.0F);
    const float own = turn.speed * vehicle.haste;
    limits.speed = std::min(limits.speed, std::sqrt(own * own + 1.6F * kUsualBraking * before));
  }
  if (berth.front < 0 || berth.front >= lane.length) return;
  const float limit = lane.bends < 0
                          ? lane.speed
                          : map_->bend_speeds[lane.bends + static_cast<int>(berth.front / TrafficMap::kBendStep)];
  limits.speed = std::min(limits.speed, std::max(limit * vehicle.haste, vehicle.speed - kUsualBraking * kTick));
}

void Vehicles::avoid_obstacles(const Berth& berth, Limits& limits) const {
  constexpr float kBerth = 1.2F;
  const bool is_on_turn = berth.turn >= 0 && turns_[berth.turn].is_obstructed;
  if (!is_on_turn && !queues_[berth.lane].is_obstructed) return;
  for (const Touch& touch : obstructions_) {
    const bool is_turn = is_on_turn && touch.owner == count_of(map_->lanes) + berth.turn;
    const float front = berth.front + (is_turn ? map_->turns[berth.turn].length : 0);
    if ((is_turn || touch.owner == berth.lane) && touch.others.high > front)
      limits.stop_in(static_cast<float>(touch.others.low) - front - kBerth);
  }
}

bool Vehicles::may_cross(const Vehicle& vehicle, int ground) {
  const int now = shared_->tick;
  GroundState& state = shared_->grounds[ground];
  if (vehicle.waited > kPatienceWithPeople) state.vehicles_waiting.make(now, vehicle.waited);
  return !state.people.holds(now) && !state.people_waiting.is_older_than(vehicle.waited, now);
}

bool Vehicles::is_let_through(Vehicle& vehicle, float to_line) const {
  const SignalTiming& timing = map_->lanes[vehicle.last().lane].timing;
  if (timing.cycle == 0) return true;
  const SignalLight light = timing.light_at(shared_->second());
  // One that has waited at the line for a gap goes as the oncoming traffic stops.
  if (light == SignalLight::Amber) return vehicle.waited >= kRethinking && to_line < 1;
  const float mean =
      std::max(2.0F, (vehicle.speed + std::min(vehicle.speed, map_->turns[vehicle.next_turn].speed)) / 2);
  const int arrival = shared_->tick + static_cast<int>((to_line / mean + 1) * kTicksPerSecond);
  return light != SignalLight::Red && timing.light_at(arrival / kTicksPerSecond) != SignalLight::Red;
}

bool Vehicles::is_free_to_turn(const Vehicle& vehicle, bool is_overdue) const {
  const int now = shared_->tick;
  for (const MapConflict& conflict : map_->turns[vehicle.next_turn].conflicts.in(map_->conflicts)) {
    const TurnState& other = turns_[conflict.turn];
    const bool counts = !conflict.is_heavy_only || vehicle.is_heavy;
    for (const TurnState::Use& use : other.uses) {
      if (use.tick >= now - 1 && use.tail < conflict.until && (counts || use.has_heavy)) return false;
    }
    if (conflict.turn == vehicle.next_turn) continue;
    if (!counts && other.overdue.is_older_than(vehicle.waited + 2 * kPatience, now)) return false;
    if (counts && conflict.until > 0 && other.overdue.is_older_than(vehicle.waited + 1, now)) return false;
    if (counts && conflict.yields && !is_overdue && other.wanted.holds(now)) return false;
  }
  return true;
}

void Vehicles::insist(Vehicle& vehicle) {
  constexpr int kSecondsToClear = 6;
  const int now = shared_->tick;
  vehicle.waited = std::max(vehicle.waited, vehicle.stood - kLongStand + 2 * kPatience);
  // One that has nowhere to be takes the first room that there is on any way.
  for (const int index : map_->lanes[vehicle.last().lane].turns.in(map_->lane_turns)) {
    const MapTurn& way = map_->turns[index];
    if (vehicle.route >= 0 || (vehicle.is_heavy && !way.takes_heavy) ||
        has_room(map_->turns[vehicle.next_turn].to, vehicle.length))
      continue;
    queues_[way.to].waiting.make(now, vehicle.waited);
    if (has_room(way.to, vehicle.length)) vehicle.next_turn = index;
  }
  const MapTurn& turn = map_->turns[vehicle.next_turn];
  queues_[turn.to].waiting.make(now, vehicle.waited);
  for (const GroundMeeting& meeting : turn.meetings.in(map_->meetings)) may_cross(vehicle, meeting.ground);
  const SignalTiming& timing = map_->lanes[turn.from].timing;
  if (timing.light_at(shared_->second() + kSecondsToClear) == SignalLight::Green && has_room(turn.to, vehicle.length))
    turns_[vehicle.next_turn].overdue.make(now, vehicle.waited);
}

bool Vehicles::ask_for_turn(int index, float to_line) {
  Vehicle& vehicle = vehicles_[index];
  const int now = shared_->tick;
  if (vehicle.stood > kLongStand && to_line < 1) insist(vehicle);
  if (!is_let_through(vehicle, to_line)) return false;
  // One that has nowhere to be goes another way.
  if (vehicle.route < 0 && vehicle.waited >= kRethinking && vehicle.stood <= kLongStand &&
      (now + index) % kRethinking == 0)
    choose_turn(vehicle);
  const MapTurn& turn = map_->turns[vehicle.next_turn];
  TurnState& state = turns_[vehicle.next_turn];
  if (to_line > horizon_at(vehicle.speed)) {
    state.wanted.tick = now;
    return false;
  }
  if (vehicle.speed < 2) ++vehicle.waited;
  Queue& queue = queues_[turn.to];
  const bool is_overdue = vehicle.waited > kPatience;
  const bool is_next = !queue.waiting.is_older_than(vehicle.waited + 1, now);
  if (is_overdue) queue.waiting.make(now, vehicle.waited);
  if (!has_room(turn.to, vehicle.length) || !is_next) return false;
  bool is_clear = true;
  for (const GroundMeeting& meeting : turn.meetings.in(map_->meetings))
    is_clear = may_cross(vehicle, meeting.ground) && is_clear;
  if (!is_clear) return false;
  state.wanted.tick = now;
  if (is_overdue) state.overdue.make(now, vehicle.waited);
  if (!is_free_to_turn(vehicle, is_overdue)) return false;

  Berth& old = vehicle.last();
  const float length = map_->lanes[old.lane].length;
  const float front = old.front - length - turn.length;
  const Berth next{.lane = turn.to, .turn = vehicle.next_turn, .ahead = queue.last, .front = front, .cleared = front};
  if (next.ahead >= 0 && berth_at(next.ahead).turn != next.turn &&
      (gap_ahead(next) < kGap ||
       safe_speed(gap_ahead(next) - kGap, owner_of(next.ahead).speed, kReaction) < vehicle.speed - 2))
    return false;
  old.release = length + std::max(turn.parting, std::min(turn.length, kGap)) + vehicle.length;
  queues_[old.lane].load -= vehicle.length + kGap;
  join_queue(index, next, {queue.last, -1});
  renew_claims(vehicle, vehicle.last());
  vehicle.waited = 0;
  ++vehicle.route_step;
  choose_turn(vehicle);
  return true;
}

float Vehicles::ask_for_way(int index) {
  Vehicle& vehicle = vehicles_[index];
  Berth& berth = vehicle.last();
  const MapLane& lane = map_->lanes[berth.lane];
  const float bus_stop = vehicle.dwell > 0 ? lane.bus_stop - berth.front : kNever;
  if (bus_stop < 0.5F && vehicle.speed < 0.3F) --vehicle.dwell;
  // It claims nothing that the one ahead has not, or it might hold for ever what that one waits for.
  const Berth* const leader = berth.ahead < 0 ? nullptr : &berth_at(berth.ahead);
  for (const GroundMeeting& meeting : lane.meetings.in(map_->meetings)) {
    if (meeting.from < berth.cleared) continue;
    const float gap = meeting.from - berth.front - kStopShort;
    if (gap > std::min(horizon_at(vehicle.speed), bus_stop) || (leader != nullptr && leader->cleared <= meeting.from))
      return std::min(gap, bus_stop);
    if (!may_cross(vehicle, meeting.ground)) {
      if (vehicle.speed < 2) ++vehicle.waited;
      return gap;
    }
    berth.cleared = meeting.from + kMeetingsApart / 2;
    vehicle.waited = 0;
    renew_claims(vehicle, berth);
  }
  if (vehicle.next_turn < 0) return bus_stop;
  const float to_line = lane.length - berth.front - kStopShort;
  if (vehicle.dwell > 0 || to_line > std::max(horizon_at(vehicle.speed), kCriticalGap * vehicle.speed))
    return std::min(to_line, bus_stop);
  const bool is_first = leader == nullptr || (leader->release < kNever && owner_of(berth.ahead).change_length == 0);
  if (!is_first || vehicle.count == kMostBerths || vehicle.change_length > 0 || !ask_for_turn(index, to_line))
    return to_line;
  // The next lane may be short, or start on a crossing.
  return ask_for_way(index);
}

void Vehicles::consider_changing_lane(int index) {
  constexpr float kWorthwhile = 1.5F;
  Vehicle& vehicle = vehicles_[index];
  const Berth berth = vehicle.last();
  const MapLane& lane = map_->lanes[berth.lane];
  const Random draw = draw_for(vehicle);
  const int target = lane.beside.at(lane.beside[0] < 0 || (lane.beside[1] >= 0 && draw.chance("side", 0.5)) ? 1 : 0);
  const float length = std::max(18.0F, 2.4F * vehicle.speed);
  const float clear_ahead = length + vehicle.length + horizon_at(vehicle.speed) / 2;
  if (target < 0 || berth.front < vehicle.length + 1 || berth.front + clear_ahead > lane.length) return;
  const auto front =
      static_cast<float>(station_beside(lane.source->path.line, berth.front, map_->lanes[target].source->path.line));
  const Neighbours there = neighbours_on(target, front);
  const auto speed_behind = [&](int leader, float own) {
    Limits limits{lane.speed * vehicle.haste};
    if (leader >= 0) limits.follow(tail_of(leader) - own, owner_of(leader).speed);
    return limits.speed;
  };
  // To pass, to join a shorter queue, or now and then for a turn that it has in mind.
  const bool gains = speed_behind(there.ahead, front) > speed_behind(berth.ahead, berth.front) + kWorthwhile ||
                     queues_[target].load + 2 * (vehicle.length + kGap) < queues_[berth.lane].load;
  if (!(gains || draw.chance("wish", 0.05)) || speed_behind(there.ahead, front) < vehicle.speed - 0.5F ||
      front + clear_ahead > map_->lanes[target].length || !fits_between(vehicle, target, front, there, clear_ahead) ||
      !fits_between(vehicle, berth.lane, berth.front, {}, clear_ahead))
    return;
  vehicle.last().release = berth.front + length + vehicle.length;
  queues_[berth.lane].load -= vehicle.length + kGap;
  vehicle.change_start = front;
  vehicle.change_length = length;
  join_queue(index, {.lane = target, .front = front, .cleared = front}, there);
  choose_turn(vehicle);
}

[[gnu::always_inline]] inline void Vehicles::advance(int index, float metres) {
  Vehicle& vehicle = vehicles_[index];
  vehicle.distance += metres;
  for (int i = 0; i < int{vehicle.count}; ++i) vehicle.berths[vehicle.slot(i)].front += metres;
  const Berth& first = vehicle.berths[vehicle.first];
  if (first.front > first.release) {
    leave_queue(index * kMostBerths + vehicle.first);
    vehicle.first = static_cast<std::uint8_t>(vehicle.slot(1));
    --vehicle.count;
    vehicle.change_length = 0;
    // A float would lose its centimetres on a long drive.
    const auto cycle = static_cast<float>(cycle_of(vehicle.kind, vehicle.look));
    vehicle.distance -= cycle * std::floor(vehicle.distance / cycle);
  } else if (vehicle.next_turn < 0 &&
             vehicle.last().front > map_->lanes[vehicle.last().lane].length + vehicle.length / 2) {
    remove(index);
  }
}

inline void Vehicles::drive(int index) {
  constexpr int kTicksBetweenLooks = 16;
  Vehicle& vehicle = vehicles_[index];
  if ((index + shared_->tick) % kTicksBetweenLooks == 0 && vehicle.count == 1 && !vehicle.is_heavy &&
      vehicle.speed > 3 && map_->lanes[vehicle.last().lane].beside != std::array{-1, -1})
    consider_changing_lane(index);
  // An engine pulls less at speed.
  const float pull = (vehicle.is_heavy ? 1.5F : 2.6F) * std::max(0.35F, 1 - vehicle.speed / 30);
  Limits limits{vehicle.speed + pull * kTick};
  const Berth& last = vehicle.last();
  const bool is_queueing =
      vehicle.speed == 0 && vehicle.dwell == 0 && last.ahead >= 0 && gap_ahead(last) < kGap + 0.03F;
  if (const float stop = is_queueing ? 0 : ask_for_way(index); stop < horizon_at(limits.speed)) limits.stop_in(stop);
  for (int i = 0; i < int{vehicle.count}; ++i) {
    const Berth& berth = vehicle.berths[vehicle.slot(i)];
    if (berth.ahead >= 0) limits.follow(gap_ahead(berth), owner_of(berth.ahead).speed);
    keep_to_limits(vehicle, berth, limits);
    if (berth.front < vehicle.length || map_->lanes[berth.lane].meetings.count > 0) renew_claims(vehicle, berth);
    if (!obstructions_.empty()) avoid_obstacles(berth, limits);
  }
  float speed = std::min(limits.speed, limits.room * kTicksPerSecond);
  if (speed < 0.04F) speed = 0;
  vehicle.is_braking = speed < vehicle.speed - 0.6F * kTick || speed == 0;
  vehicle.speed = speed;
  // One that has stood through a whole red tells of a jam, even on a lane too short for a queue.
  vehicle.stood = speed < 1 ? vehicle.stood + 1 : 0;
  if (speed < 1) queues_[vehicle.last().lane].standing += 1 + vehicle.stood / (25 * kTicksPerSecond) * 2;
  advance(index, speed * kTick);
}

void Vehicles::watch_jams(int missing) {
  constexpr int kTicksBetweenCounts = 20;
  constexpr float kMemory = 0.88F;
  constexpr float kForesight = 0.85F;
  for (int lane = shared_->tick % kTicksBetweenCounts; lane < count_of(queues_); lane += kTicksBetweenCounts) {
    Queue& queue = queues_[lane];
    const float standing = static_cast<float>(std::exchange(queue.standing, 0)) / kTicksBetweenCounts;
    queue.queueing = standing + kMemory * (queue.queueing - standing);
    float onward = map_->lanes[lane].turns.count > 0 ? kNever : static_cast<float>(missing) / 2;
    for (const int turn : map_->lanes[lane].turns.in(map_->lane_turns))
      onward = std::min(onward, queues_[map_->turns[turn].to].jam);
    // Tiny floats are slow.
    if (queue.queueing < 0.01F) queue.queueing = 0;
    queue.jam = queue.queueing + (onward < 0.01F ? 0 : kForesight * onward);
  }
}

void Vehicles::tick(int wanted) {
  watch_jams(std::max(0, wanted - count_));
  for (int index = 0; index < count_of(vehicles_); ++index) {
    // Most of the time would go in waiting for lanes and leaders, which lie anywhere in memory.
    const Vehicle& soon = vehicles_[std::min(index + 6, count_of(vehicles_) - 1)];
    for (int i = 0; i < int{soon.count}; ++i) {
      const Berth& berth = soon.berths[soon.slot(i)];
      prefetch(&map_->lanes[berth.lane]);
      prefetch(&queues_[berth.lane]);
      if (berth.turn >= 0 && berth.front < soon.length) {
        prefetch(&map_->turns[berth.turn]);
        prefetch(&turns_[berth.turn]);
      }
      if (berth.ahead < 0) continue;
      prefetch(&owner_of(berth.ahead));
      prefetch(&berth_at(berth.ahead));
    }
    if (vehicles_[index].length > 0) drive(index);
  }
}

bool Vehicles::fits_between(const Vehicle& vehicle, int lane, float front, Neighbours between, float clear_ahead) {
  const float tail = front - vehicle.length;
  for (const GroundMeeting& meeting : map_->lanes[lane].meetings.in(map_->meetings)) {
    if (meeting.to > tail && meeting.from < front + clear_ahead) return false;
  }
  if (between.ahead >= 0 && tail_of(between.ahead) - front < kGap) return false;
  if (between.behind < 0) return has_room(lane, vehicle.length);
  const Berth& follower = berth_at(between.behind);
  return has_room(lane, vehicle.length) && follower.release == kNever && follower.cleared < tail &&
         tail - follower.front > kGap &&
         safe_speed(tail - follower.front - kGap, vehicle.speed, kReaction) > owner_of(between.behind).speed - 0.5F;
}

}  // namespace cardo
