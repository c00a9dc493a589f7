// What each person does in a tick.
#include "base/lists.hpp"

#include <bit>
#include "base/prefetch.hpp"
#include "gameplay/traffic/people.hpp"

namespace cardo {
namespace {

constexpr float kSquareSide = 4;
/// Metres between the middles of two who pass without touching.
constexpr float kShoulders = 0.45F;
constexpr int kTicksBetweenGlances = 5;

float beside(float aside, bool to_the_right) { return aside + (to_the_right ? -1.1F : 1.1F) * kShoulders; }

float cross_of(glm::vec2 first, glm::vec2 second) { return first.x * second.y - first.y * second.x; }

}  // namespace

inline glm::ivec2 People::square_of(glm::vec2 at) {
  constexpr float kAboveZero = 16384;
  return {at / kSquareSide + kAboveZero};
}

inline int People::cell_of(int column, int row) const { return (column + row * 1237) & (count_of(cells_) - 1); }

void People::file(int index) {
  const glm::ivec2 square = square_of(sightings_[index].at);
  sightings_[index].next = std::exchange(cells_[cell_of(square.x, square.y)], index);
}

template <typename Visit>
void People::for_each_near(glm::vec2 at, Visit visit) const {
  const glm::ivec2 first = square_of(at - kSquareSide / 2);
  for (int i = 0; i < 4; ++i) {
    for (int other = cells_[cell_of(first.x + i % 2, first.y + i / 2)]; other >= 0; other = sightings_[other].next)
      visit(other);
  }
}

bool People::is_crowded(glm::vec2 at) const {
  bool is_near = false;
  for_each_near(at, [&](int other) { is_near = is_near || distance(sightings_[other].at, at) < 2 * kShoulders; });
  return is_near;
}

void People::start_leg(int index) {
  Walker& walker = walkers_[index];
  Sighting& seen = sightings_[index];
  const std::vector<int>& legs = people_[index].legs;
  const FootLeg& leg = map_->legs[legs.back()];
  walker.start = leg.start;
  walker.heading = leg.heading;
  walker.along = dot(seen.at - leg.start, leg.heading);
  walker.aside = cross_of(leg.heading, seen.at - leg.start);
  // A door's path starts part of the way along.
  walker.end = legs.size() == 2 ? static_cast<float>(leg.station_of(map_->legs[legs[0]].start)) : leg.length;
  walker.room = leg.room;
  walker.aim = std::clamp(walker.aim, -leg.room, leg.room);
  walker.ground = leg.ground;
  walker.next_leg = legs[std::max(0, count_of(legs) - 2)];
  if (leg.ground >= 0) shared_->grounds[leg.ground].people.tick = shared_->tick;
  seen.height = leg.height + leg.grade * (walker.along + walker.end) / 2;
  seen.bound_for = -1;
  for (int i = std::max(0, count_of(legs) - 4); leg.ground < 0 && i + 1 < count_of(legs); ++i) {
    if (map_->legs[legs[i]].ground >= 0) seen.bound_for = map_->legs[legs[i]].ground;
  }
}

bool People::may_enter(int index, int ground) {
  // In ticks. Traffic stops for someone at stripes at once, and elsewhere after a while. A vehicle that has waited
  // longer than the most goes first, so neither can keep the other for ever.
  constexpr int kHeadStart = 60;
  constexpr int kIgnoredFor = 40;
  constexpr int kMostWaited = 150;
  const int now = shared_->tick;
  const SharedGround& own = map_->grounds[ground];
  GroundState& state = shared_->grounds[ground];
  if (own.timing.light_at(shared_->second()) != SignalLight::Green) {
    walkers_[index].resumes = now + kTicksPerSecond;
    return false;
  }
  Person& person = people_[index];
  const int standing =
      std::min(++person.waited + (own.is_marked || own.timing.cycle > 0 ? kHeadStart : -kIgnoredFor), kMostWaited);
  if (state.vehicles_waiting.is_older_than(standing, now)) return false;
  if (standing > 0) state.people_waiting.make(now, standing);
  return !state.vehicles.holds(now);
}

bool People::finish_leg(int index) {
  constexpr int kLongestStand = 70 * kTicksPerSecond;
  Person& person = people_[index];
  if (person.legs.size() == 1) {
    remove(index);
    return false;
  }
  const int ground = map_->legs[walkers_[index].next_leg].ground;
  if (ground >= 0 && ground != walkers_[index].ground && !may_enter(index, ground)) {
    person.stood += std::max(1, walkers_[index].resumes - shared_->tick);
    if (person.stood < kLongestStand || map_->legs[person.legs.back()].footway < 0) return false;
    person.stood = 0;
    // It gives up, and goes somewhere else.
    if (router_.route_from(map_->reverse_of(person.legs.back()), false, shared_->random.with(person.id, shared_->tick),
                           person.legs))
      start_leg(index);
    return false;
  }
  person.waited = person.stood = 0;
  person.legs.pop_back();
  start_leg(index);
  return true;
}

float People::speed_past_obstacles(int index) const {
  const Sighting& seen = sightings_[index];
  for (const TrafficObstacle& obstacle : shared_->obstacles) {
    const glm::vec2 way = glm::vec2(obstacle.at) - seen.at;
    const float ahead = dot(way, walkers_[index].heading);
    if (ahead > 0 && length(way) < obstacle.radius + 2.5 * kShoulders && std::abs(obstacle.at.z - seen.height) < 2.5 &&
        std::abs(cross_of(walkers_[index].heading, way)) < obstacle.radius + kShoulders / 2)
      return 0;
  }
  return walkers_[index].pace;
}

[[gnu::flatten]] void People::look_round(int index) {
  constexpr int kMostStalled = 5;
  Walker& walker = walkers_[index];
  const Sighting& seen = sightings_[index];
  float wish = walker.pace;
  float aim = -walker.room * (walker.room > kFootRoom ? static_cast<float>(index % 7) / 6 : 1);
  float nearest = 1.7F;  // Of those that decide the aim; 0 for one that is coming the other way.
  bool is_queueing = false;
  for_each_near(seen.at + 0.9F * walker.heading, [&](int other) {
    const Sighting& them = sightings_[other];
    const float ahead = dot(them.at - seen.at, walker.heading);
    const float left = cross_of(walker.heading, them.at - seen.at);
    if (std::abs(ahead - 1.1F) > 1.6F || std::abs(left) > 0.7F || other == index ||
        std::abs(them.height - seen.height) > 2.5F)
      return;
    const float their_speed = dot(them.velocity, walker.heading);
    const float theirs = walker.aside + left;
    const bool is_oncoming = their_speed < -0.3F;
    if (ahead < kShoulders) {
      aim = beside(theirs, left > 0 || (left == 0 && other < index));
      nearest = -1;
    } else if (is_oncoming && nearest > 0) {
      aim = std::min(walker.aside, theirs - 1.15F * kShoulders);
      nearest = 0;
    } else if (ahead < nearest && their_speed < walker.pace - 0.25F) {
      aim = beside(theirs, theirs > 0);
      nearest = ahead;
    }
    if (ahead <= 0 || std::abs(left) > 0.9F * kShoulders) return;
    wish = std::min(wish, is_oncoming ? 0.9F * (ahead - 0.6F) : 0.9F * their_speed + 1.5F * (ahead - 0.62F));
    is_queueing = is_queueing || (them.bound_for == seen.bound_for && seen.bound_for >= 0);
  });
  // Nobody stays stuck, least of all in the road.
  if (walker.stalled >= 0 && wish > 0.25F) walker.stalled = 0;
  if (walker.stalled < 0 || wish <= 0.25F) ++walker.stalled;
  if (walker.stalled > kMostStalled * (is_queueing ? 20 : 1) / (walker.ground >= 0 ? 2 : 1))
    walker.stalled = -kMostStalled / 2;
  walker.wish = std::max(wish, walker.stalled < 0 ? 0.7F : 0);
  if (!shared_->obstacles.empty()) walker.wish = std::min(walker.wish, speed_past_obstacles(index));
  walker.aim = std::clamp(aim, -walker.room, walker.room);
}

[[gnu::always_inline]] inline void People::walk(int index) {
  constexpr float kQuickening = 1.6F * kTick;
  constexpr float kSidestep = 0.55F * kTick;
  Walker& walker = walkers_[index];
  Sighting& seen = sightings_[index];
  walker.speed = std::min(walker.wish, walker.speed + kQuickening);
  while (walker.along + walker.speed * kTick >= walker.end) {
    if (walker.resumes <= shared_->tick && finish_leg(index)) continue;
    if (walker.pace == 0) return;
    walker.speed = std::clamp((walker.end - walker.along) * kTicksPerSecond, 0.0F, walker.speed);
    break;
  }
  const float step = walker.speed * kTick;
  walker.along += step;
  walker.aside += std::clamp(walker.aim - walker.aside, -kSidestep, kSidestep);
  const glm::vec2 at =
      walker.start + walker.heading * walker.along + glm::vec2(-walker.heading.y, walker.heading.x) * walker.aside;
  seen.velocity = (at - seen.at) * float{kTicksPerSecond};
  seen.at = at;
  seen.distance += step;
  walker.facing += 0.35F * (walker.heading - walker.facing);
  if (walker.ground >= 0) shared_->grounds[walker.ground].people.tick = shared_->tick;
}

[[gnu::always_inline]] inline void People::prepare(int index) const {
  const Walker& walker = walkers_[index];
  if ((index + shared_->tick) % kTicksBetweenGlances == 0) {
    const glm::ivec2 first = square_of(sightings_[index].at + 0.9F * walker.heading - kSquareSide / 2);
    for (const int row : {first.y, first.y + 1}) prefetch(&cells_[cell_of(first.x, row)]);
  }
  const float left = walker.end - walker.along;
  if (left > 0.32F || walker.pace == 0 || walker.resumes > shared_->tick) return;
  prefetch(&people_[index]);
  prefetch(&map_->legs[walker.next_leg]);
  prefetch(&map_->legs[std::min(walker.next_leg + 2, count_of(map_->legs) - 1)]);
  if (left < 0.16F) prefetch(&people_[index].legs.back());
}

void People::tick() {
  constexpr int kAhead = 8;
  const int count = count_of(walkers_);
  // Nobody moves far enough between two filings to be missed.
  if (shared_->tick % kTicksBetweenGlances == 1) {
    cells_.assign(std::max<std::size_t>(1024, std::bit_ceil(3 * walkers_.size())), -1);
    for (int index = 0; index < count; ++index) {
      if (walkers_[index].pace > 0) file(index);
    }
  }
  for (int index = 0; index < count; ++index) {
    if (index + kAhead < count) prepare(index + kAhead);
    if (walkers_[index].pace == 0) continue;
    if ((index + shared_->tick) % kTicksBetweenGlances == 0) look_round(index);
    walk(index);
  }
}

}  // namespace cardo
