#include "gameplay/gameplay.hpp"

#include "base/lists.hpp"
#include "gameplay/fixture_features.hpp"
#include "gameplay/points.hpp"

namespace cardo {
namespace {

Feature feature_of(const Lane& lane, const City& city) {
  const Network& network = city.network;
  Feature feature{"lane", lane.id, Feature::Form::Line, {lane.track}};
  feature.set_id("street", network.streets[lane.arm.street].id);
  feature.set_id("from", city.id_of(network.nodes[network.start_of(lane.arm)].at));
  feature.set_id("to", city.id_of(network.nodes[network.end_of(lane.arm)].at));
  feature.set("index", lane.index);
  feature.set("width", lane.width);
  feature.set("control", std::array{"none", "give-way", "signal"}[static_cast<int>(lane.control)]);
  if (lane.control == Lane::Control::Signal) feature.set("phase", lane.phase);
  feature.flag("enters", lane.enters);
  feature.flag("leaves", lane.leaves);
  return feature;
}

Feature feature_of(const Turn& turn, const Lanes& lanes) {
  const Id from = lanes.list[turn.from].id;
  const Id to = lanes.list[turn.to].id;
  Feature feature{"turn", id_within(from, "turn", to), Feature::Form::Line, {turn.track}};
  feature.set_id("from", from);
  feature.set_id("to", to);
  feature.set("type", std::array{"straight", "left", "right", "back"}[static_cast<int>(turn.kind)]);
  return feature;
}

Feature feature_of(const Walk& walk, const Network& network) {
  Feature feature{"walk", walk.id, Feature::Form::Line, {walk.way.track}};
  feature.set_id("street", network.streets[walk.street].id);
  feature.set_id("from", walk_vertex_id(network, walk.way.from));
  feature.set_id("to", walk_vertex_id(network, walk.way.to));
  feature.set("type", std::array{"pavement", "corner", "crossing", "roadside"}[static_cast<int>(walk.kind)]);
  feature.flag("marked", walk.marked);
  feature.flag("signal", walk.signal);
  return feature;
}

}  // namespace

const Gameplay::Traffic& Gameplay::traffic() const {
  return traffic_.at(0, [&] {
    Traffic traffic{lanes_of(detail_->junctions, detail_->ground)};
    traffic.turns = turns_of(traffic.lanes, detail_->junctions, detail_->ground);
    const int count = count_of(traffic.lanes.list);
    std::vector<Way> ways;
    ways.reserve(count + traffic.turns.size());
    for (int lane = 0; lane < count; ++lane) ways.push_back({lane, count + lane, traffic.lanes.list[lane].track});
    for (const Turn& turn : traffic.turns) ways.push_back({count + turn.from, turn.to, turn.track});
    traffic.finder = std::make_unique<WayFinder>(std::move(ways), 2 * count, false, detail_->city.bounds());
    return traffic;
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
  const Network& network = detail_->city.network;
  const auto list_lines = [&](const auto& items, auto track_of, const auto& owner) {
    for (const auto& item : items) {
      if (bounds_of(flat(std::invoke(track_of, item))).meets(box)) sink(feature_of(item, owner));
    }
  };
  if (layer == "lane") list_lines(traffic().lanes.list, &Lane::track, detail_->city);
  if (layer == "turn") list_lines(traffic().turns, &Turn::track, traffic().lanes);
  if (layer == "walk") list_lines(pavements().walks, [](const Walk& walk) { return walk.way.track; }, network);
  if (layer == "entrance") list_entrances(*detail_, pavements().walks, *pavements().finder, box, sink);
  if (layer == "spawn") list_spawns(*detail_, pavements().walks, traffic().lanes, box, sink);
  if (layer == "tree" || layer == "prop") list_fixtures(*detail_, layer, box, sink);
}

Track Gameplay::walk(Vec2 from, Vec2 to) const { return pavements().finder->route(from, to, 0); }

Track Gameplay::drive(Vec2 from, Vec2 to) const {
  // The nearest lane may lead only off the map, so the far side of a wide street must do as well.
  constexpr double kAcrossStreet = 30;
  return traffic().finder->route(from, to, kAcrossStreet);
}

}  // namespace cardo
