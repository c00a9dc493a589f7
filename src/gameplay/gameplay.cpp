#include "gameplay/gameplay.hpp"

#include "base/lists.hpp"
#include "gameplay/fixture_features.hpp"
#include "gameplay/lanes/lane_features.hpp"
#include "gameplay/lanes/lane_planning.hpp"
#include "gameplay/lanes/signal_plans.hpp"
#include "gameplay/lanes/trajectory.hpp"
#include "gameplay/points.hpp"

namespace cardo {
namespace {

Feature feature_of(const Walk& walk, const SignalTiming& timing, const Network& network) {
  Feature feature{"walk", walk.id, Feature::Form::Line, {walk.way.track}};
  feature.set_id("street", network.streets[walk.street].id);
  feature.set_id("from", walk_vertex_id(network, walk.way.from));
  feature.set_id("to", walk_vertex_id(network, walk.way.to));
  feature.set("type", std::array{"pavement", "corner", "crossing", "roadside"}[static_cast<int>(walk.kind)]);
  feature.flag("marked", walk.marked);
  feature.flag("signal", timing.cycle > 0);
  add_timing(timing, feature);
  return feature;
}

/// With the usual wait at the lane's end.
double seconds_through(const Turn& turn, const Lane& before) {
  const int red = before.timing.cycle - before.timing.green;
  const double wait = before.timing.cycle > 0 ? square(red) / (2 * before.timing.cycle) + 2 : 0;
  return turn.path.length / turn.speed + wait + (before.control == LaneControl::GiveWay ? 4 : 0);
}

/// For each lane and then each turn, the metres a second at which it is driven.
std::vector<double> speeds_of(const LaneGraph& graph) {
  std::vector<double> speeds;
  speeds.reserve(graph.lanes.size() + graph.turns.size());
  for (const Lane& lane : graph.lanes) speeds.push_back(lane.speed);
  for (const Turn& turn : graph.turns)
    speeds.push_back(turn.path.length / seconds_through(turn, graph.lanes[turn.from]));
  return speeds;
}

Feature route_feature(const Route& route, double seconds) {
  if (route.track.empty()) return {};
  Feature feature{"route", 0, Feature::Form::Line, {route.track}};
  feature.set("length", length_of(flat(route.track)));
  feature.set("seconds", seconds);
  return feature;
}

}  // namespace

const Gameplay::Driving& Gameplay::driving() const {
  return driving_.at(0, [&] {
    const Network& network = detail_->city.network;
    Driving made{lane_graph_of(*detail_)};
    made.walk_timings = plan_signals(made.graph, walks(), network);
    made.stopped.resize(2 * network.streets.size());
    for (int i = 0; i < count_of(made.graph.lanes); ++i) {
      const Lane& lane = made.graph.lanes[i];
      if (lane.control == LaneControl::Signal)
        made.stopped[2 * lane.mouth.street + static_cast<int>(lane.mouth.backwards)].push_back(i);
    }
    return made;
  });
}

std::vector<int> Gameplay::lanes_stopped_in(Arm mouth) const {
  return driving().stopped[2 * mouth.street + static_cast<int>(mouth.backwards)];
}

const WayFinder& Gameplay::lane_finder() const {
  return *lane_finder_.at(0, [&] {
    const LaneGraph& graph = lanes();
    const int count = count_of(graph.lanes);
    std::vector<Way> ways;
    ways.reserve(count + graph.turns.size());
    for (int lane = 0; lane < count; ++lane)
      ways.push_back({lane, count + lane, thinned(graph.lanes[lane].path.track)});
    for (const Turn& turn : graph.turns) ways.push_back({count + turn.from, turn.to, thinned(turn.path.track)});
    return std::make_unique<WayFinder>(std::move(ways), 2 * count, false, detail_->city.bounds());
  });
}

const Gameplay::Pavements& Gameplay::pavements() const {
  return pavements_.at(0, [&] {
    Pavements pavements{walks_of(*detail_)};
    std::vector<Way> ways;
    ways.reserve(pavements.walks.size());
    for (const Walk& walk : pavements.walks) ways.push_back(walk.way);
    const City& city = detail_->city;
    pavements.finder =
        std::make_unique<WayFinder>(std::move(ways), walk_vertex_count(city.network), true, city.bounds());
    return pavements;
  });
}

void Gameplay::list(std::string_view layer, const Box& box, const FeatureSink& sink) const {
  const auto meets = [&](const Track& track) { return bounds_of(flat(track)).meets(box); };
  for (int i = 0; layer == "lane" && i < count_of(lanes().lanes); ++i) {
    if (meets(lanes().lanes[i].path.track)) sink(feature_of(lanes().lanes[i], lanes(), detail_->city));
  }
  for (int i = 0; layer == "turn" && i < count_of(lanes().turns); ++i) {
    if (meets(lanes().turns[i].path.track)) sink(feature_of(lanes().turns[i], lanes()));
  }
  for (int i = 0; layer == "walk" && i < count_of(walks()); ++i) {
    const Walk& walk = walks()[i];
    if (meets(walk.way.track))
      sink(feature_of(walk, walk.signal ? walk_timings()[i] : SignalTiming(), detail_->city.network));
  }
  if (layer == "entrance") list_entrances(*detail_, walks(), walk_finder(), box, sink);
  if (layer == "spawn") list_spawns(*detail_, walks(), lanes(), box, sink);
  if (layer == "tree" || layer == "prop") list_fixtures(*this, layer, box, sink);
}

Feature Gameplay::drive(bool by_time, Vec2 from, Vec2 to) const {
  // The nearest lane may lead only off the map, so the far side of a wide street must do as well.
  constexpr double kAcrossStreet = 30;
  const LaneGraph& graph = lanes();
  const std::vector<double> speeds = speeds_of(graph);
  Route route = lane_finder().route(from, to, kAcrossStreet);
  if (by_time && !route.track.empty())
    route = lane_finder().route(route.track.front(), route.track.back(), 0.001, speeds);
  double seconds = 0;
  std::array<std::vector<Id>, 2> ids;
  for (const auto& [way, metres] : route.ways) {
    seconds += metres / speeds[way];
    const int turn = way - count_of(graph.lanes);
    ids.at(turn < 0 ? 0 : 1).push_back(turn < 0 ? graph.lanes[way].id : graph.turns[turn].id);
  }
  Feature feature = route_feature(route, seconds);
  feature.set("lanes", ids_text(ids[0]));
  feature.set("turns", ids_text(ids[1]));
  return feature;
}

std::optional<Feature> Gameplay::route(Travel travel, Vec2 from, Vec2 to) const {
  constexpr double kWalkingSpeed = 1.35;
  Feature feature;
  if (travel == Travel::Walk) {
    const Route route = walk_finder().route(from, to, 0);
    feature = route_feature(route, route.track.empty() ? 0 : length_of(flat(route.track)) / kWalkingSpeed);
  } else {
    feature = drive(travel == Travel::Fastest, from, to);
  }
  return feature.parts.empty() ? std::nullopt : std::optional(std::move(feature));
}

}  // namespace cardo
