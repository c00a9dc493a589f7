#include "gameplay/lanes/lane_planning.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "detail/lanes/turn_rules.hpp"
#include "gameplay/lanes/lane_drafts.hpp"
#include "gameplay/lanes/right_of_way.hpp"
#include "gameplay/lanes/trajectory.hpp"

namespace cardo {
namespace {

/// Whether a bus in its outer lane would miss people on a pavement that is no more than a rim.
bool has_room_for_heavy(const Street& street, const CrossSection& across) {
  constexpr double kNarrowestForHeavy = 2.7;
  constexpr double kToWalkers = 1.95;
  const auto is_clear = [&](bool left) {
    const double beyond = street.section.carriageway / 2 - (left ? across.left : -across.right);
    return !is_walked(street, left) ||
           across.lane_width / 2 + beyond + street.section.mirrored(left).pavement() / 2 >= kToWalkers;
  };
  return across.lane_width >= kNarrowestForHeavy && street.kind != StreetClass::Alley && is_clear(false) &&
         is_clear(true);
}

class GraphMaker {
 public:
  GraphMaker(const CityDetail& detail, DeadEnds dead_ends)
      : detail_(&detail),
        dead_ends_(dead_ends),
        drafts_(detail, dead_ends),
        places_(drafts_.roadways().junction_of_places()),
        numbers_(places_.size(), -1) {}

  LaneGraph graph() && {
    const Connectivity known = drafts_.connectivity(true);
    std::vector<int> kept(drafts_.lanes().size(), -1);
    std::optional<std::pair<int, int>> last_road;
    for (int i = 0; i < count_of(kept); ++i) {
      const LaneDrafts::DraftLane& draft = drafts_.lanes()[i];
      if (!known.is_in(i) && dead_ends_ == DeadEnds::Closed) continue;
      const std::pair road(draft.of.run.roadway, draft.of.road);
      if (road != last_road) add_road(drafts_.roadways()[road.first], road.second);
      last_road = road;
      kept[i] = count_of(graph_.lanes);
      add_lane(draft);
      graph_.lanes.back().is_cut_off = !known.is_in(i);
    }
    for (const LaneDrafts::DraftTurn& draft : drafts_.turns()) {
      if (kept[draft.from] >= 0 && kept[draft.to] >= 0) add_turn(kept[draft.from], kept[draft.to], draft);
    }
    return std::move(graph_);
  }

 private:
  int junction_at(const Roadway& way, const Roadway::Gap& gap) {
    const Network& network = detail_->city.network;
    const int place = places_[gap.place];
    if (numbers_[place] >= 0) return numbers_[place];
    const Point at =
        place < count_of(network.nodes) ? network.nodes[place].at : snap(pose_at(way.axis, gap.along.low).at);
    graph_.junctions.push_back(detail_->city.id_of(at));
    return numbers_[place] = count_of(graph_.junctions) - 1;
  }

  void add_road(const Roadway& way, int index) {
    check_cancel();
    const Interval along = way.road(index);
    Road road{.arms = way.arms_along({along.low + 0.5, along.high - 0.5}),
              .longest = way.longest,
              .axis = slice(way.axis, along.low, along.high),
              .across = way.across_at(along.low + 1)};
    for (const int end : {0, 1}) {
      const bool is_open = way.exits.at(end) && (end == 0 ? along.low == 0 : along.high == way.length);
      road.junctions.at(end) = is_open ? -1 : junction_at(way, way.gaps[index + end]);
      road.lanes.at(end).assign(road.across.counts.at(end), -1);
    }
    graph_.roads.push_back(std::move(road));
  }

  void add_lane(const LaneDrafts::DraftLane& draft) {
    const City& city = detail_->city;
    const Roadway& way = drafts_.roadways()[draft.of.run.roadway];
    const Street& street = city.network.streets[way.longest.street];
    Road& road = graph_.roads.back();
    const bool backwards = draft.of.run.backwards;
    const Arm mouth = way.mouths.at(backwards ? 0 : 1);
    const int roads_ahead = backwards ? draft.of.road : way.road_count() - 1 - draft.of.road;
    const Zone zone = city.districts->zone_at(pose_at(way.axis, way.length / 2).at);
    constexpr int kMostLanes = 100;
    Lane lane{
        .id = lane_id(city.network.streets[mouth.street], mouth.reversed(), draft.index + kMostLanes * roads_ahead),
        .road = count_of(graph_.roads) - 1,
        .backwards = backwards,
        .index = draft.index,
        .speed = speed_limit_of(street, zone),
        .zone = zone,
        .mouth = mouth,
        .enters = draft.enters,
        .leaves = draft.leaves,
        .path = trajectory_of(draft.line, way.streets_along(way.road(draft.of.road)), *detail_)};
    if (roads_ahead == 0 && !lane.leaves) lane.control = detail_->junctions.rule_of(mouth.street).at(mouth).control;
    lane.takes_heavy = has_room_for_heavy(street, road.across);
    road.lanes.at(backwards ? 1 : 0)[draft.index] = count_of(graph_.lanes);
    graph_.lanes.push_back(std::move(lane));
  }

  void add_turn(int from, int to, const LaneDrafts::DraftTurn& draft) {
    using enum Turn::Kind;
    Lane& before = graph_.lanes[from];
    const Lane& after = graph_.lanes[to];
    if (std::ranges::any_of(before.turns, [&](int known) { return graph_.turns[known].to == to; })) return;
    Turn turn{.id = id_within(before.id, "turn", after.id),
              .from = from,
              .to = to,
              .kind = std::array{Back, Left, Straight, Straight, Right}.at(draft.turn),
              .takes_heavy = draft.fit->holds_heavy,
              .path = draft.fit->path};
    turn.speed = std::min({before.speed, after.speed, speed_round(sharpest_curvature(turn.path.line))});
    turn.path.track.front() = before.path.track.back();
    turn.path.track.back() = after.path.track.front();
    before.turns.push_back(count_of(graph_.turns));
    graph_.turns.push_back(std::move(turn));
  }

  const CityDetail* detail_;
  DeadEnds dead_ends_;
  LaneDrafts drafts_;
  std::vector<int> places_;
  std::vector<int> numbers_;  ///< For each place, its junction.
  LaneGraph graph_;
};

/// Whether it has left most of a real map's roads without lanes.
bool is_fragment(const LaneGraph& graph, const CityDetail& detail) {
  constexpr double kLeastShare = 0.4;
  double spare = 0;
  for (const Road& road : graph.roads) spare += length_of(road.axis);
  for (int i = 0; i < count_of(detail.city.network.streets); ++i) {
    if (detail.junctions.rule_of(i).flow != Flow::None)
      spare -= kLeastShare * length_of(metres(detail.city.network.streets[i].points));
  }
  return spare < 0;
}

}  // namespace

LaneGraph lane_graph_of(const CityDetail& detail) {
  // A few streets cut from a map make no network, and are better with the lanes that it gives them than with none.
  constexpr std::size_t kFewStreets = 60;
  const bool is_real = detail.city.terrain->real.has_value();
  const bool is_tiny = is_real && detail.city.network.streets.size() < kFewStreets;
  LaneGraph graph = GraphMaker(detail, is_tiny ? DeadEnds::Kept : DeadEnds::Closed).graph();
  if (is_real && !is_tiny && is_fragment(graph, detail)) graph = GraphMaker(detail, DeadEnds::Kept).graph();
  add_right_of_way(graph, detail.city);
  return graph;
}

}  // namespace cardo
