// How people come and go, and what is shown of them.
#include "gameplay/traffic/people.hpp"

#include "base/lists.hpp"

namespace cardo {

int People::add(Person person, float pace, glm::vec2 at) {
  if (free_.empty()) {
    free_.push_back(count_of(people_));
    people_.emplace_back();
    walkers_.emplace_back();
    sightings_.emplace_back();
  }
  const int index = free_.back();
  free_.pop_back();
  ++count_;
  walkers_[index] = {.speed = pace, .wish = pace, .pace = pace, .facing = map_->legs[person.legs.back()].heading};
  // A slot that was freed since the last filing is still filed, under its old place.
  sightings_[index] = {.at = at, .next = sightings_[index].next, .distance = pace * 100};
  people_[index] = std::move(person);
  start_leg(index);
  return index;
}

bool People::add(int door, const Vicinity* somewhere) {
  const MapDoor& own = map_->doors[door];
  const Random draw = shared_->random.with("person", shared_->last_id + 1).with(door, shared_->tick);
  Person person{.id = shared_->last_id + 1,
                .look = static_cast<std::uint8_t>(draw.integer("look", 0, kPersonLooks - 1))};
  if (!router_.route_from(own.leg, true, draw, person.legs)) return false;
  person.legs.push_back(own.way_out);
  Vec2 at = own.at;
  if (somewhere != nullptr) {
    const auto length_of_leg = [&] { return map_->legs[person.legs.back()].length; };
    double walked = 0;
    for (const int leg : person.legs) walked += map_->legs[leg].length * draw.unit("walked");
    for (; person.legs.size() > 1 && (walked > length_of_leg() || map_->legs[person.legs.back()].ground >= 0);
         person.legs.pop_back())
      walked -= length_of_leg();
    const FootLeg& leg = map_->legs[person.legs.back()];
    at = leg.point_at(std::clamp(walked, 0.0, double{leg.length}));
    if (!somewhere->contains(at) || person.legs.size() == 2) return false;
  }
  const auto is_in_the_way = [&](const TrafficObstacle& obstacle) {
    return distance(Vec2(obstacle.at), at) < obstacle.radius + 1;
  };
  if (is_crowded(at) || std::ranges::any_of(shared_->obstacles, is_in_the_way)) return false;
  const bool is_new_slot = free_.empty();
  const int index = add(std::move(person), static_cast<float>(draw.range("pace", 1.15, 1.5)), at);
  if (is_new_slot) file(index);
  ++shared_->last_id;
  return true;
}

void People::remove(int index) {
  walkers_[index].pace = 0;
  sightings_[index].height = -1e9F;  // It is still filed, but nobody sees it.
  free_.push_back(index);
  --count_;
}

void People::thin_to(int most) {
  // Evenly from all parts of the list.
  const int before = count_;
  for (int index = 0, seen = 0; index < count_of(walkers_) && count_ > most; ++index) {
    if (walkers_[index].pace > 0 &&
        std::int64_t{++seen} * (before - most) >= std::int64_t{before - count_ + 1} * before)
      remove(index);
  }
}

void People::remove_outside(const Vicinity& kept, int stride) {
  for (int index = shared_->tick % stride; index < count_of(walkers_); index += stride) {
    if (walkers_[index].pace > 0 && !kept.contains(sightings_[index].at)) remove(index);
  }
}

void People::take_over(const People& old) {
  constexpr double kStillThere = 1.3;
  const glm::dvec3 shift(old.map_->origin - map_->origin, 0);
  for (int index = 0; index < count_of(old.walkers_); ++index) {
    const Walker& walker = old.walkers_[index];
    if (walker.pace == 0) continue;
    Person person = old.people_[index];
    const FootLeg& was = old.map_->legs[person.legs.back()];
    const glm::dvec3 at = glm::dvec3(old.sightings_[index].at, was.point_at(walker.along).z) + shift;
    const bool goes_in = person.legs.size() == 1;
    // One who is on a door's path needs the walk at its other end.
    const glm::dvec3 on_walk = was.footway >= 0 ? at : was.point_at(goes_in ? 0 : was.length) + shift;
    int leg = map_->leg_near(on_walk, kStillThere);
    if (leg < 0) continue;
    const std::span doors = map_->footways[map_->legs[leg].footway].doors.in(map_->doors);
    const auto door = std::ranges::find_if(doors, [&](const MapDoor& one) {
      return distance(one.at, Vec2(was.point_at(goes_in ? was.length : 0) + shift)) < 0.5;
    });
    if (dot(map_->legs[leg].heading, walker.heading) < 0) leg = map_->reverse_of(leg);
    if ((was.footway < 0 && door == doors.end()) ||
        !router_.route_from(leg, false, shared_->random.with(person.id, shared_->tick), person.legs))
      continue;
    if (goes_in) person.legs.clear();
    if (was.footway < 0) person.legs.push_back(door->way_out + static_cast<int>(goes_in));
    const int now = add(std::move(person), walker.pace, Vec2(at));
    walkers_[now].facing = walker.facing;
    walkers_[now].speed = walker.speed;
    sightings_[now].velocity = old.sightings_[index].velocity;
    sightings_[now].distance = old.sightings_[index].distance;
  }
}

void People::list(float before, const std::function<void(const Agent&)>& sink) const {
  for (int index = 0; index < count_of(walkers_); ++index) {
    const Walker& walker = walkers_[index];
    if (walker.pace == 0) continue;
    const Person& person = people_[index];
    const Sighting& seen = sightings_[index];
    const FootLeg& leg = map_->legs[person.legs.back()];
    const Vec2 at = seen.at - seen.velocity * before;
    const double strides = (seen.distance - walker.speed * before) / cycle_of(AgentKind::Person, person.look);
    sink({.id = person.id,
          .look = person.look,
          .at = {at + map_->origin, leg.point_at(leg.station_of(at)).z},
          .heading = unit(walker.facing - (walker.heading - walker.facing) * (before * kTicksPerSecond / 2)),
          .speed = walker.speed,
          .phase = static_cast<float>(strides - std::floor(strides))});
  }
}

}  // namespace cardo
