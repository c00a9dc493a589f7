#include "gameplay/traffic/rail_services.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// Metres that it keeps from what it must not touch.
constexpr float kBuffer = 1.5F;
/// It asks for ground as one that has waited so many ticks, which is longer than anyone else should.
constexpr int kRailPrecedence = 900;

/// Off either end, the track runs straight on.
glm::dvec3 point_on(const MapTrack& track, double station) {
  const int before = std::clamp(floor_to_int(station / MapTrack::kStep), 0, count_of(track.points) - 2);
  return track.points[before] +
         (track.points[before + 1] - track.points[before]) * (station / MapTrack::kStep - before);
}

}  // namespace

void RailServices::take_over(const RailServices& earlier) {
  for (Service service : earlier.services_) {
    const auto same = std::ranges::find(map_->tracks, earlier.map_->tracks[service.track].points, &MapTrack::points);
    if (same == map_->tracks.end()) continue;
    service.track = static_cast<int>(same - map_->tracks.begin());
    services_.push_back(service);
  }
}

void RailServices::take_ids(Service& service) {
  service.first_id = shared_->last_id + 1;
  shared_->last_id += consist(service).carriages;
}

bool RailServices::has_room(const Service& service) const {
  const float size = consist(service).length();
  return std::ranges::none_of(map_->tracks[service.track].meetings, [&](const TrackMeeting& meeting) {
    return meeting.place.from < service.front && meeting.place.to > service.front - size;
  });
}

void RailServices::fill(int most_carriages) {
  std::vector<bool> is_served(map_->tracks.size());
  for (const Service& service : services_) is_served[service.track] = is_served[service.track ^ 1] = true;
  for (int turn = 0, added = 1; added > 0; ++turn) {
    added = 0;
    for (int index = 0; index < count_of(map_->tracks); ++index) {
      const MapTrack& track = map_->tracks[index];
      const Consist own = consist_of(track.type);
      const int wanted = std::max(1, round_to_int(track.length() / own.spacing));
      if (is_served[index] || turn >= wanted || carriage_count() + own.carriages > most_carriages) continue;
      Service service{index, track.length() * (static_cast<float>(turn) + 0.4F) / static_cast<float>(wanted)};
      const float furthest = service.front + 0.4F * track.length() / static_cast<float>(wanted);
      while (service.front < furthest && !has_room(service)) service.front += MapTrack::kStep;
      ++added;
      if (service.front >= furthest) continue;
      service.cleared = service.last_stop = service.front;
      take_ids(service);
      services_.push_back(service);
    }
  }
}

int RailServices::carriage_count() const {
  int count = 0;
  for (const Service& service : services_) count += consist(service).carriages;
  return count;
}

/// To road vehicles it is as people are, and to people it is a vehicle.
void RailServices::hold(int index, const TrackMeeting& meeting) {
  GroundState& state = shared_->grounds[meeting.place.ground];
  if (meeting.with == TrackMeeting::With::Trams) locks_[meeting.place.ground] = {shared_->tick, index};
  (meeting.with == TrackMeeting::With::People ? state.vehicles : state.people).tick = shared_->tick;
}

bool RailServices::ask_for(int index, const TrackMeeting& meeting) {
  const int now = shared_->tick;
  const Lease& lock = locks_[meeting.place.ground];
  if (meeting.with == TrackMeeting::With::Trams) return !lock.holds(now) || lock.waited == index;
  GroundState& state = shared_->grounds[meeting.place.ground];
  const bool meets_people = meeting.with == TrackMeeting::With::People;
  (meets_people ? state.vehicles_waiting : state.people_waiting).make(now, kRailPrecedence);
  return !(meets_people ? state.people : state.vehicles).holds(now);
}

float RailServices::next_stop(const Service& service) const {
  const MapTrack& track = map_->tracks[service.track];
  for (const float stop : track.stops) {
    if (const float front = stop + consist(service).length() / 2; front > service.last_stop + 1) return front;
  }
  return track.type == RailType::Tram ? track.length() - kBuffer : std::numeric_limits<float>::max();
}

float RailServices::way_for(int index, float stop) {
  Service& service = services_[index];
  const Consist own = consist(service);
  const float horizon = service.front + service.speed * service.speed / (2 * own.braking) + 3 * service.speed + 6;
  float way = stop;
  for (const Service& other : services_) {
    if (other.track == service.track && other.front > service.front)
      way = std::min(way, other.front - own.length() - 3 * kBuffer);
  }
  for (const TrafficObstacle& obstacle : shared_->obstacles) {
    const glm::dvec3 at = obstacle.at - glm::dvec3(map_->parts[map_->tracks[service.track].part].shift, 0);
    for (int step = 0; step <= ceil_to_int(horizon - service.front); ++step) {
      const float station = service.front + static_cast<float>(step);
      if (distance(point_on(map_->tracks[service.track], station), at) < obstacle.radius + kBuffer)
        way = std::min(way, station - kBuffer);
    }
  }
  for (const TrackMeeting& meeting : map_->tracks[service.track].meetings) {
    const GroundMeeting& place = meeting.place;
    if (place.from < service.cleared) {
      if (place.to > service.front - own.length()) hold(index, meeting);
      continue;
    }
    if (place.from > std::min(horizon, way + kBuffer) || service.dwell > 0 || !ask_for(index, meeting)) {
      service.cleared = place.from;
      return std::min(way, place.from - kBuffer / 2);
    }
    hold(index, meeting);
  }
  service.cleared = std::numeric_limits<float>::max();
  return way;
}

void RailServices::run(int index) {
  Service& service = services_[index];
  const MapTrack& track = map_->tracks[service.track];
  const Consist own = consist(service);
  const float stop = next_stop(service);
  const float room = std::max(0.0F, way_for(index, stop) - service.front);
  const int step = std::clamp(static_cast<int>(service.front / MapTrack::kStep), 0, count_of(track.speeds) - 1);
  const float limit = std::min({track.speeds[step], std::sqrt(2 * own.braking * room), room * kTicksPerSecond});
  service.is_braking = limit < service.speed;
  service.speed = service.dwell > 0 ? 0 : std::min(limit, service.speed + 0.9F * own.braking * kTick);
  service.front += service.speed * kTick;
  if (service.dwell > 0) {
    --service.dwell;
  } else if (stop - service.front < 0.01F && service.speed < 0.2F) {
    service.last_stop = stop;
    service.dwell = static_cast<int>(own.dwell) * kTicksPerSecond;
    if (stop < track.length() - 2 * kBuffer) return;
    service.track ^= 1;
    service.front = service.cleared = service.last_stop = own.length() + kBuffer;
    service.is_reversed = !service.is_reversed;
    way_for(index, service.front);
  } else if (service.front > track.length() + own.length()) {
    // It waits out of sight, behind any other that does.
    float front = 0;
    for (const Service& other : services_) {
      if (other.track == service.track) front = std::min(front, other.front - own.spacing / 4);
    }
    service = {.track = service.track, .front = front - own.speed * own.speed / own.braking, .speed = own.speed};
    service.cleared = service.last_stop = service.front;
    take_ids(service);
  }
}

void RailServices::tick() {
  for (int index = 0; index < count_of(services_); ++index) run(index);
}

void RailServices::list(float before, const Vicinity& focus, const std::function<void(const Agent&)>& sink) const {
  constexpr double kBogies = 0.3;
  for (const Service& service : services_) {
    const MapTrack& track = map_->tracks[service.track];
    const Consist own = consist(service);
    const Vec2 shift = map_->parts[track.part].shift;
    for (int i = 0; i < own.carriages; ++i) {
      const double middle = service.front - service.speed * before - (i + 0.5) * own.pitch;
      const glm::dvec3 rear = point_on(track, middle - kBogies * own.pitch);
      const glm::dvec3 way = point_on(track, middle + kBogies * own.pitch) - rear;
      const glm::dvec3 at = rear + way / 2.0;
      if (middle < 0 || middle > track.length() || !focus.contains(Vec2(at) + shift)) continue;
      const CarriageLook behind = i + 1 < own.carriages ? kMiddleCarriage : kRearCarriage;
      const double turns = middle / cycle_of(own.kind, 0);
      sink({.id = service.first_id + static_cast<std::uint32_t>(service.is_reversed ? own.carriages - 1 - i : i),
            .kind = own.kind,
            .look = i == 0 ? kFrontCarriage : behind,
            .lights = static_cast<std::uint8_t>(service.is_braking && behind == kRearCarriage ? kBrakeLights : 0),
            .at = at + glm::dvec3(map_->origin + shift, 0),
            .heading = unit(Vec2(way)),
            .grade = static_cast<float>(way.z / length(Vec2(way))),
            .speed = service.speed,
            .phase = static_cast<float>(turns - std::floor(turns))});
    }
  }
}

}  // namespace cardo
