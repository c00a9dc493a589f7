#include "detail/lanes/turn_rules.hpp"
#include "detail/streets/markings.hpp"
#include "detail/streets/street_furniture.hpp"
#include "gameplay/fixture_features.hpp"
#include "gameplay/gameplay.hpp"
#include "support/real_map_support.hpp"
#include "support/street_support.hpp"

namespace cardo {
namespace {

struct Driven {
  explicit Driven(City own) : city(std::move(own)) {}

  const LaneGraph& graph() const { return gameplay.lanes(); }
  const Road& road_of(const Lane& lane) const { return graph().roads[lane.road]; }
  const Street& street_of(const Lane& lane) const { return city.network.streets[road_of(lane).longest.street]; }
  /// The one that ends nearest to a place.
  const Lane& lane_to(Vec2 place) const {
    return *std::ranges::min_element(graph().lanes, {},
                                     [&](const Lane& lane) { return distance(Vec2(lane.path.track.back()), place); });
  }
  std::set<Turn::Kind> kinds_from(const Lane& lane) const {
    std::set<Turn::Kind> kinds;
    for (const int turn : lane.turns) kinds.insert(graph().turns[turn].kind);
    return kinds;
  }

  City city;
  CityDetail detail{city};
  Gameplay gameplay{detail};
};

const Driven& driven_on(bool left) {
  static const std::array kCities{
      Driven(city_with({"seed=3", "size=1500", "streets.roundabouts=1"})),
      Driven(city_with({"seed=3", "size=1500", "streets.roundabouts=1", "streets.drive_on=left"}))};
  return kCities.at(left ? 1 : 0);
}

class Lanes : public testing::TestWithParam<bool> {};
INSTANTIATE_TEST_SUITE_P(OnEitherSide, Lanes, testing::Bool());

TEST_P(Lanes, KeepToTheirSideAndGiveWayAtRoundabouts) {
  const Driven& driven = driven_on(GetParam());
  int entries = 0;
  for (const Lane& lane : driven.graph().lanes) {
    const Road& road = driven.road_of(lane);
    const Pose start = lane.path.line[0].start;
    const Vec2 middle = lane.backwards ? road.axis.back().end().at : road.axis[0].start.at;
    if (lane.index == 0 && road.across.count_of(!lane.backwards) > 0 &&
        road.across.margins[0] == road.across.margins[1]) {
      EXPECT_EQ(cross(start.heading, start.at - middle) > 0, GetParam());
    }
    if (driven.street_of(lane).roundabout) {
      EXPECT_EQ(lane.backwards, GetParam());
    }
    for (const int index : lane.turns) {
      const Turn& turn = driven.graph().turns[index];
      if (driven.street_of(lane).roundabout || !driven.street_of(driven.graph().lanes[turn.to]).roundabout) continue;
      ++entries;
      EXPECT_EQ(lane.control, LaneControl::GiveWay);
    }
  }
  EXPECT_GT(entries, 2);
}

TEST_P(Lanes, HaveNoPaintOrParkedCarDownTheirMiddles) {
  const Driven& driven = driven_on(GetParam());
  int cars = 0;
  for (const Lane& lane : driven.graph().lanes) {
    const int street = driven.road_of(lane).longest.street;
    const Polyline line = flat(lane.path.track);
    for (const Prop& prop : furniture_of(street, driven.detail).props) {
      if (prop.kind != PropKind::Car) continue;
      ++cars;
      EXPECT_GT(distance_to_line(line, prop.at.at), driven.road_of(lane).across.lane_width / 2 + 0.85);
    }
    // Arrows lie in the last metres.
    const Point middle = snap(pose_at(line, std::max(1.0, lane.path.length / 2 - 8)).at);
    for (const Ring& paint : lane.path.length > 12 ? markings_of(street, driven.detail.junctions) : Region())
      EXPECT_FALSE(contains(paint, middle));
  }
  EXPECT_GT(cars, 100);
}

TEST_P(Lanes, IncludePocketsAndCycleLanes) {
  const Driven& driven = driven_on(GetParam());
  int pockets = 0;
  int cycle_lanes = 0;
  for (const Lane& lane : driven.graph().lanes) {
    const CrossSection& across = driven.road_of(lane).across;
    cycle_lanes += static_cast<int>(across.margin_of(lane.backwards) == Margin::CycleLane);
    if (!pocket_of(lane.mouth, driven.detail.junctions) || lane.control != LaneControl::Signal ||
        lane.index + 1 < across.count_of(lane.backwards))
      continue;
    ++pockets;
    std::set<Turn::Kind> kinds = driven.kinds_from(lane);
    kinds.erase(Turn::Kind::Back);
    EXPECT_THAT(kinds, testing::ElementsAre(GetParam() ? Turn::Kind::Right : Turn::Kind::Left));
  }
  EXPECT_GT(pockets, 3);
  EXPECT_GT(cycle_lanes, 3);
}

TEST_P(Lanes, AgreeWithTheSigns) {
  const Driven& driven = driven_on(GetParam());
  std::map<int, int> counts;
  for (int street = 0; street < count_of(driven.city.network.streets); ++street) {
    const Flow flow = driven.detail.junctions.rule_of(street).flow;
    for (const Prop& sign : furniture_of(street, driven.detail).props) {
      if (sign.kind != PropKind::Sign) continue;
      ++counts[sign.variant];
      // It faces those who drive along this arm.
      const Arm arm = mouth_of(sign, street, driven.city.network);
      EXPECT_EQ(runs_along(flow, arm), sign.variant != kNoEntry);
      EXPECT_TRUE(sign.variant != kOneWaySign || flow != Flow::Both);
      EXPECT_TRUE(sign.variant != kGiveWay ||
                  driven.detail.junctions.rule_of(street).at(arm.reversed()).control == LaneControl::GiveWay);
    }
  }
  for (const int sign : {kNoEntry, kOneWaySign, kGiveWay, kSpeedLimit}) EXPECT_GT(counts[sign], 3) << sign;
}

TEST_P(Lanes, HaveTheGreenOnlyWithThoseThatTheyDoNotCross) {
  const LaneGraph& graph = driven_on(GetParam()).graph();
  int pairs = 0;
  for (const Turn& turn : graph.turns) {
    for (const Conflict& conflict : turn.conflicts) {
      const Lane& own = graph.lanes[turn.from];
      const Lane& other = graph.lanes[graph.turns[conflict.turn].from];
      if (own.timing.cycle == 0 || other.timing.cycle == 0 || own.phase == other.phase ||
          graph.junction_after(own) != graph.junction_after(other))
        continue;
      ++pairs;
      // A second of red for all lies between them.
      for (int second = 1; second <= own.timing.cycle; ++second)
        EXPECT_TRUE(own.timing.light_at(second) == SignalLight::Red ||
                    other.timing.light_at(second - 1) == SignalLight::Red);
    }
  }
  EXPECT_GT(pairs, 100);
}

TEST(NarrowStreets, StayConnectedEvenWhereNoStreetIsWide) {
  std::vector<std::string> settings{"size=900", "streets.dead_ends=0"};
  for (const char* kind : {"arterial", "collector", "local", "residential"})
    settings.push_back(fmt::format(R"(streets.{}={{"lanes":1,"lane_width":4,"parking":0,"median":0}})", kind));
  const Driven driven(flat_town(settings));
  const auto one_way = std::ranges::count(
      driven.graph().roads, 1, [](const Road& road) { return road.across.counts[0] + road.across.counts[1]; });
  EXPECT_GT(one_way, 0.7 * count_of(driven.city.network.streets));
}

/// Two main roads that cross at the origin, and leave the map.
OsmText crossroads(const std::string& western, const std::string& middle = "") {
  OsmText map;
  map.node({0, 0}, middle);
  map.way({{-400, 0}, {0, 0}}, "highway=primary " + western);
  map.way({{0, 0}, {400, 0}}, "highway=primary");
  map.way({{0, -400}, {0, 0}, {0, 400}}, "highway=secondary");
  return map;
}

TEST(MappedLanes, FollowTheirArrowsLimitsAndSignals) {
  const Driven driven(
      crossroads("lanes=4 maxspeed=70 turn:lanes:forward=left;through|right", "highway=traffic_signals").city());
  const Lane& outer = driven.lane_to({-9, -6});
  EXPECT_NEAR(outer.speed, 70 / 3.6, 0.01);
  EXPECT_EQ(outer.control, LaneControl::Signal);
  EXPECT_THAT(driven.kinds_from(outer), testing::ElementsAre(Turn::Kind::Right));
  EXPECT_THAT(driven.kinds_from(driven.lane_to({-9, -1})),
              testing::ElementsAre(Turn::Kind::Straight, Turn::Kind::Left));
}

TEST(MappedLanes, LeaveOutATurnThatIsForbidden) {
  OsmText map = crossroads("");
  const int from = map.way({{-400, 100}, {0, 100}}, "highway=residential");
  const int to = map.way({{0, 100}, {400, 100}}, "highway=residential");
  map.way({{20, 400}, {0, 100}}, "highway=residential");
  const auto goes_straight_on = [&] {
    const Driven driven(map.city());
    return driven.kinds_from(driven.lane_to({-8, 98})).contains(Turn::Kind::Straight);
  };
  ASSERT_TRUE(goes_straight_on());
  map.body += fmt::format(
      R"(<relation id="-999"><member type="way" ref="{}" role="from"/><member type="node" ref="{}" role="via"/>)"
      R"(<member type="way" ref="{}" role="to"/>{}</relation>)",
      from, map.node({0, 100}), to, OsmText::tags_of("type=restriction restriction=no_straight_on"));
  EXPECT_FALSE(goes_straight_on());
}

TEST(MappedLanes, AreKeptButMarkedWhereTheyLeadNowhere) {
  OsmText map = crossroads("");
  map.way({{0, 400}, {0, 0}, {90, 90}}, "highway=residential");
  const Driven driven(map.city());
  EXPECT_TRUE(driven.lane_to({90, 90}).is_cut_off);
  EXPECT_FALSE(driven.lane_to({-9, -2}).is_cut_off);
}

}  // namespace
}  // namespace cardo
