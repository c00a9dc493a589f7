#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "gameplay/traffic/rail_services.hpp"

namespace cardo {
namespace {

/// The rails of each line that was planned, in order.
std::vector<std::vector<const Rail*>> rail_lines_of(const Transport& transport) {
  const auto running = [&](RailType type, Point node, bool starts) -> const Rail* {
    const auto found = std::ranges::find_if(transport.rails, [&](const Rail& rail) {
      return !rail.siding && rail.type == type && (starts ? rail.points.front() : rail.points.back()) == node;
    });
    return found == transport.rails.end() ? nullptr : &*found;
  };
  std::vector<std::vector<const Rail*>> lines;
  for (const Rail& first : transport.rails) {
    if (first.siding || first.imported || running(first.type, first.points.front(), false) != nullptr) continue;
    lines.emplace_back();
    for (const Rail* rail = &first; rail != nullptr; rail = running(first.type, rail->points.back(), true))
      lines.back().push_back(rail);
  }
  return lines;
}

/// The track on one side of a line, 1 being the left, from its start to its end.
Track track_beside(const std::vector<const Rail*>& line, double side) {
  Track middle;
  std::vector<double> spreads;
  for (const Rail* rail : line) {
    const std::vector<double> stations = stations_of(metres(rail->points));
    for (int i = middle.empty() ? 0 : 1; i < count_of(stations); ++i) {
      middle.emplace_back(metres(rail->points[i]), rail->heights[i]);
      spreads.push_back(rail->spread_at(stations[i] / stations.back()));
    }
  }
  Track track = middle;
  for (int i = 0, last = count_of(middle) - 1; i <= last; ++i)
    track[i] += glm::dvec3(
        left_of(unit(Vec2(middle[std::min(i + 1, last)] - middle[std::max(i - 1, 0)]))) * side * spreads[i], 0);
  return track;
}

void add_speeds(MapTrack& track) {
  // In metres a second, each second, to the side.
  constexpr double kSway = 1;
  constexpr int kChord = 5;
  const Consist consist = consist_of(track.type);
  const int last = count_of(track.points) - 1;
  track.speeds.assign(last + 1, consist.speed);
  for (int i = kChord; i + kChord <= last; ++i) {
    const double turn = distance(unit(Vec2(track.points[i] - track.points[i - kChord])),
                                 unit(Vec2(track.points[i + kChord] - track.points[i])));
    const auto most = static_cast<float>(std::sqrt(kSway * kChord * MapTrack::kStep / std::max(turn, 1e-6)));
    for (int k = i; k <= std::min(last, i + static_cast<int>(consist.length() / MapTrack::kStep)); ++k)
      track.speeds[k] = std::min(track.speeds[k], most);
  }
  for (int i = last - 1; i >= 0; --i)
    track.speeds[i] = std::min(
        track.speeds[i], std::sqrt(track.speeds[i + 1] * track.speeds[i + 1] + 2 * consist.braking * MapTrack::kStep));
}

MapTrack map_track_along(const Track& rough, RailType type, const Transport& transport) {
  MapTrack track{type};
  const std::vector<double> stations = stations_of(flat(rough));
  // The odd metre is spread over its steps, so that both ways end at one place.
  const int steps = round_to_int(stations.back() / MapTrack::kStep);
  for (int i = 0; i <= steps; ++i) track.points.push_back(point_at(rough, stations, stations.back() * i / steps));
  add_speeds(track);
  const Polyline line = flat(track.points);
  for (const Station& station : transport.stations) {
    if (station.type == type && distance_to_line(line, station.at) < 4)
      track.stops.push_back(static_cast<float>(nearest_station(line, station.at)));
  }
  std::ranges::sort(track.stops);
  return track;
}

Sweep sweep_of_track(const MapTrack& track) {
  const Consist consist = consist_of(track.type);
  return sweep_of(track.points, 0, MapTrack::kStep, 2.0 * bulk_of(consist.kind, 0).half + 0.15);
}

int add_ground(TrafficMap& map) {
  map.grounds.emplace_back();
  return count_of(map.grounds) - 1;
}

/// Each junction or level crossing is one ground.
void meet_roads(MapTrack& track, TrafficMap& map, GroundMeetings& meetings) {
  constexpr double kApart = 12;
  const TrafficPart& part = map.parts[track.part];
  std::vector<Touch> touches = part.gameplay->lanes().sweeps->touches_of(sweep_of_track(track));
  sort_by(touches, [](const Touch& touch) { return touch.own.low; });
  GroundMeeting* open = nullptr;
  for (const Touch& touch : touches) {
    if (open == nullptr || touch.own.low > open->to + kApart) {
      track.meetings.push_back({{static_cast<float>(touch.own.low), 0, add_ground(map)}, TrackMeeting::With::Vehicles});
      open = &track.meetings.back().place;
    }
    open->to = std::max(open->to, static_cast<float>(touch.own.high));
    add_meeting(touch, open->ground, part, map, meetings);
  }
}

/// Where two tracks touch, as at a single-track terminus or where two lines cross, all that are near share a ground.
void meet_tracks(int first, int first_owner, const SweepIndex& sweeps, TrafficMap& map) {
  constexpr double kOnePlace = 45;
  constexpr float kBerth = 3;
  std::vector<std::pair<Vec2, int>> places;
  for (int index = first; index < count_of(map.tracks); ++index) {
    MapTrack& track = map.tracks[index];
    std::vector<Touch> touches = sweeps.touches_of(sweep_of_track(track));
    std::erase_if(touches, [&](const Touch& touch) { return touch.owner == first_owner + index; });
    sort_by(touches, [](const Touch& touch) { return touch.own.low; });
    std::vector<Interval> stretches;
    for (const Touch& touch : touches) {
      if (stretches.empty() || touch.own.low > stretches.back().high + kOnePlace) stretches.push_back(touch.own);
      widen(stretches.back(), touch.own);
    }
    for (const Interval along : stretches) {
      const Vec2 middle = track.points[std::clamp(round_to_int((along.low + along.high) / 2 / MapTrack::kStep), 0,
                                                  count_of(track.points) - 1)];
      auto known =
          std::ranges::find_if(places, [&](const auto& place) { return distance(place.first, middle) < kOnePlace; });
      if (known == places.end()) known = places.insert(known, {middle, add_ground(map)});
      track.meetings.push_back(
          {{static_cast<float>(along.low) - kBerth, static_cast<float>(along.high) + kBerth, known->second},
           TrackMeeting::With::Trams});
    }
  }
}

}  // namespace

void add_tracks(TrafficMap& map, GroundMeetings& meetings) {
  for (int part = 0; part < count_of(map.parts); ++part) {
    const Gameplay& gameplay = *map.parts[part].gameplay;
    const City& city = gameplay.detail().city;
    const double side = gameplay.detail().junctions.keeps_left() ? 1 : -1;
    const int first = count_of(map.tracks);
    // Owners are numbered on from the part's lanes and turns.
    const int first_owner = count_of(gameplay.lanes().lanes) + count_of(gameplay.lanes().turns);
    SweepIndex& sweeps = map.track_sweeps.emplace_back(city.bounds());
    for (const std::vector<const Rail*>& line : rail_lines_of(city.transport)) {
      for (const double way : {1.0, -1.0}) {
        Track rough = track_beside(line, way * side);
        if (way < 0) std::ranges::reverse(rough);
        MapTrack& track = map.tracks.emplace_back(map_track_along(rough, line[0]->type, city.transport));
        track.part = part;
        meet_roads(track, map, meetings);
        sweeps.add(first_owner + count_of(map.tracks) - 1, sweep_of_track(track));
      }
    }
    meet_tracks(first, first_owner, sweeps, map);
  }
  meetings.resize(meetings.size() + map.tracks.size());
}

}  // namespace cardo
