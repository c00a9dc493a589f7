#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/parts.hpp"
#include "base/sort_by.hpp"
#include "gameplay/traffic/traffic_map.hpp"

namespace cardo {
namespace {

/// Metres from a person's middle that hold all of them, with a little to spare.
constexpr double kPersonReach = 0.29;
constexpr double kStripedRoom = 0.9;
/// Nobody walks where they would hold up traffic for longer.
constexpr double kLongestShare = 40;
/// With less between two shared grounds, there is nowhere to wait.
constexpr double kLeastRefuge = 1;

double room_on(const Walk& walk) { return walk.marked ? kStripedRoom : kFootRoom; }

/// The stations of a walk at which a person could be hit.
struct ExposedStretch {
  Interval along;
  std::vector<Touch> touches;
  int number = 0;
};

/// Finds the shared ground of one city, and cuts its walks into legs at the edges of that.
class FootwayMaker {
 public:
  FootwayMaker(const TrafficPart& part, TrafficMap& map)
      : part_(&part), map_(&map), walks_(&part.gameplay->walks()), first_vertex_(count_of(map.vertices)) {
    map.vertices.resize(first_vertex_ + walk_vertex_count(part.gameplay->detail().city.network));
    for (const Walk& walk : *walks_) {
      check_cancel();
      lengths_.push_back(length_of(flat(walk.way.track)));
      stretches_.push_back(exposure_of(walk));
    }
  }

  void add_to(GroundMeetings& meetings) {
    const std::vector<int> grounds = number_grounds();
    for (int index = 0; index < count_of(*walks_); ++index) {
      const auto is_barred = [&](const ExposedStretch& stretch) { return grounds[stretch.number] < 0; };
      if (std::ranges::any_of(stretches_[index], is_barred)) continue;
      for (ExposedStretch& stretch : stretches_[index]) {
        stretch.number = grounds[stretch.number];
        describe_ground(index, map_->grounds[stretch.number]);
        for (const Touch& touch : stretch.touches) add_meeting(touch, stretch.number, *part_, *map_, meetings);
      }
      add_footway(index);
    }
  }

 private:
  std::vector<ExposedStretch> exposure_of(const Walk& walk) const {
    // Round a corner, a person may be a little behind the start of a leg.
    const double ahead = kPersonReach + (walk.kind == Walk::Kind::Crossing ? 0 : kFootRoom);
    const Sweep sweep = sweep_round(walk.way.track, {ahead, room_on(walk) + kPersonReach});
    std::vector<Touch> touches = part_->gameplay->lanes().sweeps->touches_of(sweep);
    append(touches, map_->track_sweeps[part_ - map_->parts.data()].touches_of(sweep));
    sort_by(touches, [](const Touch& touch) { return touch.own.low; });
    std::vector<ExposedStretch> stretches;
    for (const Touch& touch : touches) {
      const Interval along{touch.own.low - ahead, touch.own.high + ahead};
      if (stretches.empty() || along.low > stretches.back().along.high + kLeastRefuge)
        stretches.push_back({.along = along});
      widen(stretches.back().along, along);
      stretches.back().touches.push_back(touch);
    }
    return stretches;
  }

  bool is_too_exposed(int walk) const {
    return std::ranges::any_of(
        stretches_[walk], [](const ExposedStretch& one) { return one.along.high - one.along.low > kLongestShare; });
  }

  /// Makes a walk's first or last stretch reach its vertex, and returns it.
  ExposedStretch& expose_end(int walk, bool is_last) {
    constexpr double kStub = 0.4;
    std::vector<ExposedStretch>& own = stretches_[walk];
    const double end = is_last ? lengths_[walk] : 0;
    const auto gap = [&] { return is_last ? end - own.back().along.high : own.front().along.low; };
    if (own.empty() || gap() > kLeastRefuge + kStub)
      own.insert(is_last ? own.end() : own.begin(), ExposedStretch{{end - kStub, end + kStub}});
    ExposedStretch& stretch = is_last ? own.back() : own.front();
    widen(stretch.along, {end, end});
    return stretch;
  }

  /// Whether there is nowhere to wait at each vertex. Every walk from such a one is then exposed at that end.
  std::vector<bool> expose_vertices() {
    std::vector<bool> is_exposed(map_->vertices.size() - first_vertex_);
    for (int i = 0; i < count_of(*walks_); ++i) {
      if (stretches_[i].empty() || is_too_exposed(i)) continue;
      if (stretches_[i].front().along.low < 0.05) is_exposed[(*walks_)[i].way.from] = true;
      if (stretches_[i].back().along.high > lengths_[i] - 0.05) is_exposed[(*walks_)[i].way.to] = true;
    }
    for (int i = 0; i < count_of(*walks_); ++i) {
      if (is_exposed[(*walks_)[i].way.from]) expose_end(i, false);
      if (is_exposed[(*walks_)[i].way.to]) expose_end(i, true);
    }
    return is_exposed;
  }

  /// For each stretch's number, its ground; or -1 if that would be too large.
  std::vector<int> number_grounds() {
    const std::vector<bool> is_exposed = expose_vertices();
    int count = count_of(is_exposed);
    for (std::vector<ExposedStretch>& own : stretches_) {
      for (ExposedStretch& stretch : own) stretch.number = count++;
    }
    Parts parts(count);
    for (int i = 0; i < count_of(*walks_); ++i) {
      const Way& way = (*walks_)[i].way;
      if (is_exposed[way.from] && !is_too_exposed(i)) parts.join(way.from, stretches_[i].front().number);
      if (is_exposed[way.to] && !is_too_exposed(i)) parts.join(way.to, stretches_[i].back().number);
    }
    std::vector<Box> boxes(count);
    for (int i = 0; i < count_of(*walks_); ++i) {
      for (const ExposedStretch& stretch : stretches_[i]) {
        for (const double station : {stretch.along.low, stretch.along.high})
          boxes[parts.of(stretch.number)].include(pose_at(flat((*walks_)[i].way.track), station).at);
        if (is_too_exposed(i)) boxes[stretch.number] = kEverywhere;
      }
    }
    std::vector<int> grounds(count, -1);
    for (int i = count_of(is_exposed); i < count; ++i) {
      int& ground = grounds[parts.of(i)];
      if (ground < 0 && length(boxes[parts.of(i)].size()) < 1.5 * kLongestShare) {
        ground = count_of(map_->grounds);
        map_->grounds.push_back({.timing = {.cycle = -1}});
      }
      grounds[i] = ground;
    }
    return grounds;
  }

  /// It has a signal if all of its crossings have the same one.
  void describe_ground(int walk, SharedGround& ground) const {
    const Walk& own = (*walks_)[walk];
    if (own.kind != Walk::Kind::Crossing) return;
    const SignalTiming timing = own.signal ? part_->gameplay->walk_timings()[walk] : SignalTiming();
    const bool agrees =
        ground.timing.cycle < 0 || (ground.timing.cycle == timing.cycle && ground.timing.start == timing.start);
    ground.timing = agrees ? timing : SignalTiming();
    ground.is_marked = ground.is_marked || own.marked;
  }

  /// Its corners, and the ends of its stretches, each with the ground that follows it.
  std::vector<std::pair<glm::dvec3, int>> corners_of(int walk) const {
    const Track& track = (*walks_)[walk].way.track;
    const std::vector<double> stations = stations_of(flat(track));
    std::vector<double> cuts = stations;
    for (const ExposedStretch& stretch : stretches_[walk])
      cuts.insert(cuts.end(), {std::max(stretch.along.low, 0.0), std::min(stretch.along.high, stations.back())});
    cuts = each_once(std::move(cuts));
    std::vector<std::pair<glm::dvec3, int>> corners;
    for (int i = 0; i < count_of(cuts); ++i) {
      const double next = cuts[std::min(i + 1, count_of(cuts) - 1)];
      if (next - cuts[i] < 0.002 && i + 1 < count_of(cuts)) continue;
      int ground = -1;
      for (const ExposedStretch& stretch : stretches_[walk]) {
        if (stretch.along.low < next && stretch.along.high > cuts[i]) ground = stretch.number;
      }
      corners.emplace_back(point_at(track, stations, cuts[i]) + glm::dvec3(part_->shift, 0), ground);
    }
    if (corners.size() == 1) corners.push_back(corners[0]);
    return corners;
  }

  void add_footway(int index) {
    const Walk& walk = (*walks_)[index];
    const std::vector<std::pair<glm::dvec3, int>> corners = corners_of(index);
    const int count = count_of(corners) - 1;
    const bool circles = part_->gameplay->detail().city.network.streets[walk.street].roundabout;
    // Nobody likes to cross a roundabout, or between cars that are queueing.
    const auto is_on_lane = [&](const Touch& touch) { return touch.owner < count_of(part_->gameplay->lanes().lanes); };
    const bool is_awkward = circles || (!walk.marked && !stretches_[index].empty() &&
                                        std::ranges::any_of(stretches_[index][0].touches, is_on_lane));
    const double bother = (walk.marked ? 5 : 12) + (is_awkward ? 150 : 0);
    for (const bool backwards : {false, true}) {
      const int footway = count_of(map_->footways);
      map_->footways.push_back({first_vertex_ + (backwards ? walk.way.to : walk.way.from),
                                first_vertex_ + (backwards ? walk.way.from : walk.way.to),
                                static_cast<float>(lengths_[index] + bother * count_of(stretches_[index])),
                                {count_of(map_->legs), count}});
      for (int i = 0; i < count; ++i) {
        const int own = backwards ? count - 1 - i : i;
        FootLeg leg = leg_between(corners[backwards ? own + 1 : own].first, corners[backwards ? own : own + 1].first);
        leg.room = static_cast<float>(room_on(walk));
        leg.ground = corners[own].second;
        leg.footway = footway;
        if (!backwards)
          map_->leg_index->insert(count_of(map_->legs), Box::between(corners[own].first, corners[own + 1].first));
        map_->legs.push_back(leg);
      }
    }
  }

  const TrafficPart* part_;
  TrafficMap* map_;
  const std::vector<Walk>* walks_;
  int first_vertex_;
  std::vector<double> lengths_;
  std::vector<std::vector<ExposedStretch>> stretches_;
};

}  // namespace

FootLeg leg_between(glm::dvec3 from, glm::dvec3 to) {
  const double size = length(Vec2(to - from));
  return {Vec2(from), unit(Vec2(to - from)), static_cast<float>(size), static_cast<float>(from.z),
          static_cast<float>((to.z - from.z) / std::max(size, 0.01))};
}

int TrafficMap::leg_near(glm::dvec3 at, double reach) const {
  int nearest = -1;
  if (!leg_index) return nearest;
  leg_index->for_each_near(Box::around(at, reach), [&](int index) {
    const FootLeg& leg = legs[index];
    const double gap = distance(leg.point_at(leg.station_of(at)), at);
    if (gap < reach) std::tie(reach, nearest) = std::pair(gap, index);
  });
  return nearest;
}

void add_footways(TrafficMap& map, GroundMeetings& meetings) {
  map.leg_index = std::make_unique<SpatialIndex>(map.bounds, std::max(24.0, length(map.bounds.size()) / 700));
  for (const TrafficPart& part : map.parts) FootwayMaker(part, map).add_to(meetings);
  for (SharedGround& ground : map.grounds) ground.timing.cycle = std::max(ground.timing.cycle, 0);
}

}  // namespace cardo
