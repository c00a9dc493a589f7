#include "formats/saved/saved_city.hpp"
#include "generate/places/map/traffic_tags.hpp"
#include "model/records/plan_hash.hpp"
#include "support/real_map_support.hpp"

namespace cardo {
namespace {

using TagKind = TrafficTag::Kind;

/// Each with the street that has it.
std::vector<std::pair<Street, TrafficTag>> tags_of_kind(const City& city, TagKind kind) {
  std::vector<std::pair<Street, TrafficTag>> found;
  for (const Street& street : city.network.streets) {
    for (const TrafficTag& tag : street.traffic_tags) {
      if (tag.kind == kind) found.emplace_back(street, tag);
    }
  }
  return found;
}

bool is_about(Point place, Vec2 at) { return distance(metres(place), at) < 0.05; }

void add_restriction_text(OsmText& map, int from, const char* via_type, int via, int to, const std::string& tags) {
  map.body += fmt::format(R"(<relation id="{}"><member type="way" ref="{}" role="to"/><member type="{}" ref="{}" )"
                          R"(role="via"/><member type="way" ref="{}" role="from"/>{}</relation>)",
                          --map.last_id, to, via_type, via, from, OsmText::tags_of("type=restriction " + tags));
}

/// Crossroads at the origin, and a corner 100 m east of it. Its nodes and ways are the same with or without rules.
OsmText crossroads_map(bool has_rules) {
  const auto rule = [&](const char* tags) { return std::string(has_rules ? tags : ""); };
  OsmText map;
  const int middle = map.node({0, 0}, rule("highway=traffic_signals"));
  map.node({-20, 0}, rule("highway=crossing crossing=traffic_signals"));
  map.node({-40, 0}, rule("highway=crossing crossing=unmarked"));
  map.node({100, 10}, rule("highway=stop"));
  map.node({280, 280}, rule("highway=crossing"));
  const int west = map.way({{0, 0}, {-20, 0}, {-40, 0}, {-100, 0}},
                           "highway=primary oneway=-1 " + rule("maxspeed=30mph turn:lanes=left;through||slight_right"));
  const int east = map.way({{0, 0}, {100, 0}}, "highway=primary " + rule("turn:lanes:backward=reverse|merge_to_left"));
  const int north = map.way({{0, 100}, {0, 0}}, "highway=residential " + rule("maxspeed:backward=36"));
  const int corner = map.way({{100, 0}, {100, 10}, {100, 100}}, "highway=residential");
  map.way({{-20, -20}, {-20, 0}, {-20, 20}}, "highway=footway");
  if (!has_rules) return map;
  add_restriction_text(map, west, "node", middle, north, "restriction=no_left_turn");
  add_restriction_text(map, north, "way", east, corner, "restriction:motorcar=only_left_turn");
  add_restriction_text(map, east, "node", middle, north, "restriction=no_right_turn except=psv;motorcar");
  add_restriction_text(map, east, "node", middle, north, "restriction=no_right_turn_on_red");
  add_restriction_text(map, east, "node", middle, 12345, "restriction=no_left_turn");
  return map;
}

TEST(RealTraffic, SpeedsAreReadAsTheyAreTyped) {
  const std::vector<std::pair<const char*, double>> speeds{
      {"50", 50},       {"50 km/h", 50},   {"30 MPH", 48.28},  {"walk", 7}, {"none", 130}, {"signals;40;60", 40},
      {"DE:urban", 50}, {"FR:zone30", 30}, {"DE:zone:20", 20}, {"", 0},     {"fast", 0},   {"GB:nsl_single", 96.56},
      {"-30", 0},       {"1e9", 0},        {"nan", 0},         {"50 t", 0}, {":", 0}};
  for (const auto& [text, speed] : speeds) EXPECT_NEAR(speed_in(text) * 3.6, speed, 0.01) << text;
}

TEST(RealTraffic, RulesReachTheirStreetsAndAreSavedButNotHashed) {
  const OsmText map = crossroads_map(true);
  EXPECT_THAT(map.inputs().map->mishaps, testing::IsEmpty());
  const City made = map.city();
  EXPECT_EQ(plan_hash(made), plan_hash(crossroads_map(false).city()));
  const City city = open_city(save_city(made, map.inputs())).city;
  EXPECT_TRUE(city.network.streets == made.network.streets);
  const RealPlace real = city.terrain->real.value_or(RealPlace());
  EXPECT_TRUE(real.has_signals && real.has_crossings && !real.keeps_left);
  EXPECT_EQ(tags_of_kind(city, TagKind::Signal).size(), 5U);
  EXPECT_EQ(tags_of_kind(city, TagKind::Crossing).size(), 2U);
  EXPECT_EQ(tags_of_kind(city, TagKind::GiveWay).size(), 1U);

  const auto arrows = tags_of_kind(city, TagKind::Arrows);
  ASSERT_EQ(arrows.size(), 3U);
  for (const auto& [street, tag] : arrows) {
    EXPECT_EQ(tag.points[0], street.one_way ? street.points.back() : street.points.front());
    EXPECT_EQ(tag.arrows, street.one_way ? std::vector({3, 2, 4}) : std::vector({1, 2}));
    EXPECT_EQ(street.speed_limit, street.one_way ? 13.411 : 0);
  }
  const auto bans = tags_of_kind(city, TagKind::NoTurn);
  ASSERT_EQ(bans.size(), 1U);
  EXPECT_TRUE(is_about(bans[0].first.points.front(), {-20, 0}));
  EXPECT_TRUE(is_about(bans[0].second.points[0], {0, 0}) && is_about(bans[0].second.points[1], {0, 0}));
  EXPECT_GT(bans[0].second.points[2].y, 1000);
  const auto musts = tags_of_kind(city, TagKind::OnlyTurn);
  ASSERT_EQ(musts.size(), 1U);
  EXPECT_EQ(musts[0].first.speed_limit, 10);
  EXPECT_TRUE(is_about(musts[0].second.points[0], {0, 0}) && is_about(musts[0].second.points[1], {100, 0}));
}

TEST(RealTraffic, ARestrictionWhoseWaysDoNotMeetIsReported) {
  OsmText map;
  const int from = map.way({{0, 0}, {50, 0}}, "highway=primary");
  const int to = map.way({{0, 50}, {50, 50}}, "highway=primary");
  add_restriction_text(map, from, "node", map.node({0, 0}), to, "restriction=no_left_turn");
  EXPECT_TRUE(map.inputs().map->mishaps.contains("turn restriction whose ways do not meet left out"));
}

TEST(RealTraffic, OverpassAndGeoJsonGiveRulesToo) {
  const auto city_of = [](const std::string& text) {
    return city_from(OsmText::recipe(), 0, {.map = std::make_shared<RealMap>(decode_map(text))});
  };
  const City overpass = city_of(R"({"elements": [
    {"type": "node", "id": 2, "lon": 9.001, "lat": 48, "tags": {"highway": "give_way"}},
    {"type": "way", "id": 1, "nodes": [1, 2], "tags": {"highway": "primary", "maxspeed": 36},
     "geometry": [{"lon": 9, "lat": 48}, {"lon": 9.001, "lat": 48}]},
    {"type": "way", "id": 2, "nodes": [2, 3], "tags": {"highway": "primary"},
     "geometry": [{"lon": 9.001, "lat": 48}, {"lon": 9.001, "lat": 48.001}]},
    {"type": "relation", "id": 1, "tags": {"type": "restriction", "restriction": "no_left_turn"}, "members": [
      {"type": "way", "ref": 1, "role": "from"}, {"type": "way", "ref": 2, "role": "to"},
      {"type": "node", "ref": 2, "role": "via"}]}]})");
  EXPECT_EQ(tags_of_kind(overpass, TagKind::GiveWay).size(), 2U);
  EXPECT_EQ(tags_of_kind(overpass, TagKind::NoTurn).at(0).first.speed_limit, 10);

  const City drawn = city_of(R"({"features": [
    {"properties": {"highway": "primary", "maxspeed": 72, "turn_lanes_forward": "left|", "driving_side": "left"},
     "geometry": {"type": "LineString", "coordinates": [[9, 48], [9.001, 48], [9.002, 48]]}},
    {"properties": {"highway": "crossing"}, "geometry": {"type": "Point", "coordinates": [9.001, 48]}},
    {"properties": {"fclass": "traffic_signals"}, "geometry": {"type": "Point", "coordinates": [9.001, 48]}}]})");
  ASSERT_EQ(drawn.network.streets.size(), 1U);
  EXPECT_EQ(drawn.network.streets[0].speed_limit, 20);
  EXPECT_EQ(drawn.network.streets[0].traffic_tags.size(), 3U);
  EXPECT_EQ(drawn.terrain->real.value_or(RealPlace()).keeps_left, true);
}

TEST(RealTraffic, RoundaboutsTellTheSideButOneOddStreetDoesNot) {
  for (const bool clockwise : {false, true}) {
    OsmText map = crossroads_map(false);
    map.way({{-100, -100}, {-60, -100}}, "highway=residential driving_side=left");
    EXPECT_FALSE(map.city().terrain->real.value_or(RealPlace()).keeps_left.has_value());
    Polyline ring = circle({100, -100}, 15, 12);
    ring.push_back(ring[0]);
    map.way(clockwise ? reversed(ring) : ring, "highway=primary junction=roundabout");
    EXPECT_EQ(map.city().terrain->real.value_or(RealPlace()).keeps_left, clockwise);
  }
}

TEST(RealTraffic, ADamagedTagIsRefused) {
  City city = crossroads_map(false).city();
  city.network.streets[0].traffic_tags = {{TagKind::NoTurn, {{0, 0}}}};
  EXPECT_THROW(open_city(save_city(city, {})), InputError);
}

}  // namespace
}  // namespace cardo
