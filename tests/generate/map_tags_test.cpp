#include <fmt/format.h>

#include <map>

#include "detail/streets/markings.hpp"
#include "edit/editor.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/saved/saved_city.hpp"
#include "gameplay/gameplay.hpp"
#include "gameplay/plan_features.hpp"
#include "generate/places/map/tag_values.hpp"
#include "mesh/colliders.hpp"
#include "model/records/plan_hash.hpp"
#include "support/mesh_support.hpp"
#include "support/real_map_support.hpp"

namespace cardo {
namespace {

/// A road from west to east through the origin, between two cross streets in a town.
OsmText map_with_road(const std::string& tags) {
  OsmText map;
  map.way({{-80, 0}, {0, 0}, {80, 0}}, tags);
  for (const double x : {-80.0, 80.0}) map.way({{x, -80}, {x, 0}, {x, 80}}, "highway=secondary");
  map.box({-110, -110}, {110, 110}, "landuse=residential");
  map.box({20, 40}, {40, 55}, "building=house height=7");
  return map;
}

const Street& road_through(const City& city, Vec2 place) {
  return *std::ranges::min_element(
      city.network.streets, {}, [&](const Street& street) { return distance_to_line(metres(street.points), place); });
}

template <typename T>
T property_in(const Feature& feature, std::string_view name) {
  const auto found = std::ranges::find(feature.properties, name, &Property::name);
  return found == feature.properties.end() ? T() : std::get<T>(found->value);
}

std::vector<Feature> features_near(const City& city, std::string_view layer, const Box& box) {
  std::vector<Feature> features;
  const FeatureSink sink = [&](Feature feature) { features.push_back(std::move(feature)); };
  const CityDetail detail(city);
  list_plan_features(city, layer, box, sink);
  Gameplay(detail).list(layer, box, sink);
  return features;
}

constexpr Box kAcrossRoad{{-41, -15}, {-39, 15}};

/// The lanes of that road from south to north, as ">" for one that goes east and "<" for one that goes west.
std::string lane_arrows(const City& city) {
  std::map<double, char> lanes;
  for (const Feature& lane : features_near(city, "lane", kAcrossRoad))
    lanes[lane.parts[0][0].y] = lane.parts[0][0].x < lane.parts[0].back().x ? '>' : '<';
  std::string arrows;
  for (const auto& lane : lanes) arrows += lane.second;
  return arrows;
}

/// The types of its walks on the north and on the south.
std::pair<std::string, std::string> walks_beside(const City& city) {
  std::pair<std::string, std::string> types;
  for (const Feature& walk : features_near(city, "walk", kAcrossRoad))
    (walk.parts[0][0].y > 0 ? types.first : types.second) += property_in<std::string>(walk, "type");
  return types;
}

/// Shoots rays at one layer of a city's mesh, in the plan's axes.
class MeshProbe {
 public:
  MeshProbe(const City& city, Layer layer) {
    for_each_triangle(scene_of(city), [&](const Primitive& primitive, std::array<Vec3, 3> corners, Vec3 /*normal*/) {
      for (Vec3& corner : corners) corner = {corner.x, -corner.z, corner.y};
      if (primitive.layer == layer) triangles_.push_back(corners);
    });
  }

  /// Metres to the first face that looks towards the ray; infinite if there is none.
  double reach(Vec3 from, Vec3 heading) const {
    double nearest = kInfinity;
    for (const std::array<Vec3, 3>& corners : triangles_) {
      const auto is_inside = [&](int k) {
        return dot(heading, cross(corners.at(k) - from, cyclic(corners, k + 1) - from)) < 0;
      };
      const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
      const double run = dot(normal, corners[0] - from) / dot(normal, heading);
      if (run > 0 && is_inside(0) && is_inside(1) && is_inside(2)) nearest = std::min(nearest, run);
    }
    return nearest;
  }

  double top_at(Vec2 place) const { return 100 - reach({place + Vec2(0.013, 0.007), 100}, {0, 0, -1}); }

 private:
  std::vector<std::array<Vec3, 3>> triangles_;
};

bool collides_at(const City& city, Vec3 place) {
  return std::ranges::any_of(city.buildings, [&](const Building& building) {
    return std::ranges::any_of(hulls_of(building), [&](const Hull& hull) {
      return place.z > hull.bottom && place.z < hull.top && contains(snap(hull.outline), snap(Vec2(place)));
    });
  });
}

TEST(MapTags, ShareOutLanesBetweenTheTwoWays) {
  for (const auto& [tags, arrows] :
       std::map<std::string, std::string>{{"lanes=3 lanes:forward=2 lanes:backward=1", ">><"},
                                          {"lanes=4 lanes:backward=3", "><<<"},
                                          {"lanes:forward=1 lanes:backward=2", "><<"},
                                          {"lanes=5 lanes:both_ways=1", ">><<"},
                                          {"lanes=4 lanes:forward=2 lanes:both_ways=1", ">><"},
                                          {"lanes=3 oneway=yes lanes:backward=1", ">>"},
                                          {"oneway=-1 lanes:backward=3", "<<<"},
                                          {"oneway=-1 lanes=3 lanes:forward=1", "<<"},
                                          {"lanes:forward=0 lanes:backward=2", "<<"},
                                          {"lanes=2 lanes:forward=many", "><"}})
    EXPECT_EQ(lane_arrows(map_with_road("highway=primary " + tags).city()), arrows) << tags;
  EXPECT_EQ(lane_arrows(map_with_road("highway=motorway").city()), ">>");
  EXPECT_EQ(lane_arrows(map_with_road("highway=motorway oneway=no").city()), "><");
}

TEST(MapTags, PaintTheSolidLineWhereTheTwoWaysPart) {
  const City city = map_with_road("highway=primary lanes=4 lanes:forward=3 width=12").city();
  const Street& road = road_through(city, {-40, 0});
  int solid = 0;
  for (const Ring& paint : markings_of(static_cast<int>(&road - city.network.streets.data()), Junctions(city))) {
    if (bounds_of(paint).size().x < 30) continue;
    ++solid;
    EXPECT_NEAR(bounds_of(paint).centre().y, 3, 0.25);
  }
  EXPECT_EQ(solid, 2);
  const Feature street = features_near(city, "street", kAcrossRoad).at(0);
  EXPECT_EQ(property_in<double>(street, "lanes_forward"), 3);
  EXPECT_EQ(property_in<double>(street, "lanes_backward"), 1);
}

TEST(MapTags, PutWalksOnTheSidesThatHaveThem) {
  using Sides = std::pair<std::string, std::string>;
  for (const auto& [tags, sides] :
       std::map<std::string, Sides>{{"highway=primary", {"pavement", "pavement"}},
                                    {"highway=primary sidewalk=left", {"pavement", ""}},
                                    {"highway=primary sidewalk=right", {"", "pavement"}},
                                    {"highway=primary sidewalk=left oneway=-1", {"pavement", ""}},
                                    {"highway=primary sidewalk:both=yes sidewalk:left=separate", {"", "pavement"}},
                                    {"highway=primary sidewalk:right=no", {"pavement", ""}},
                                    {"highway=primary sidewalk=separate", {"", ""}},
                                    {"highway=primary sidewalk=no", {"roadside", "roadside"}},
                                    {"highway=primary sidewalk=no foot=no", {"", ""}},
                                    {"highway=trunk motorroad=yes", {"", ""}},
                                    {"highway=motorway", {"", ""}},
                                    {"highway=motorway_link sidewalk=no", {"", ""}},
                                    {"highway=motorway sidewalk=right", {"", "pavement"}},
                                    {"highway=cycleway foot=no", {"", ""}}}) {
    const City city = map_with_road(tags).city();
    EXPECT_EQ(walks_beside(city), sides) << tags;
    const CityDetail detail(city);
    const Gameplay gameplay(detail);
    // The pavement of a cross street goes on past the road's mouth.
    EXPECT_NEAR(length_of(flat(gameplay.walk_finder().route({-75.9, -40}, {-75.9, 40}, 0).track)), 85, 10) << tags;
    EXPECT_EQ(gameplay.walk_finder().route({-80, 40}, {80, 40}, 0).track.empty(), sides == Sides()) << tags;
  }
}

TEST(MapTags, PaveEachSideToItsOwnWidth) {
  for (const std::string way : {"yes", "-1"}) {
    const City city = map_with_road("highway=primary width=8 sidewalk=left sidewalk:left:width=3 oneway=" + way).city();
    const MeshProbe paving(city, Layer::Street);
    for (const double y : {6.9, -4.3}) EXPECT_GT(paving.top_at({-40, y}), 0) << way << y;
    for (const double y : {7.1, -4.5}) EXPECT_EQ(paving.top_at({-40, y}), -kInfinity) << way << y;
    EXPECT_NEAR(features_near(city, "walk", kAcrossRoad).at(0).parts[0][0].y, 5.5, 0.02);
    const Feature street = features_near(city, "street", kAcrossRoad).at(0);
    EXPECT_EQ(property_in<double>(street, "width"), 11.4);
    EXPECT_EQ(property_in<double>(street, way == "yes" ? "left_pavement" : "right_pavement"), 3);
  }
}

TEST(MapTags, JoinWalksThatChangeSidesOrCrossARoadWithNone) {
  OsmText map;
  map.way({{-90, 0}, {-30, 0}}, "highway=primary sidewalk=left");
  map.way({{-30, 0}, {30, 0}}, "highway=primary sidewalk=right");
  map.way({{30, 0}, {90, 0}}, "highway=primary sidewalk=both");
  map.way({{-90, 100}, {0, 100}, {90, 100}}, "highway=primary sidewalk=separate");
  map.way({{0, 70}, {0, 100}, {0, 130}}, "highway=footway");
  const City city = map.city();
  const CityDetail detail(city);
  const Gameplay gameplay(detail);
  EXPECT_NEAR(length_of(flat(gameplay.walk_finder().route({-70, 5}, {70, 5}, 0).track)), 140 + 2 * 9.2, 3);
  EXPECT_NEAR(length_of(flat(gameplay.walk_finder().route({0.7, 75}, {0.7, 125}, 0).track)), 50, 1);
}

TEST(MapTags, KeepPeopleOffMotorways) {
  OsmText map;
  map.way({{-200, 0}, {0, 0}, {200, 0}}, "highway=motorway");
  map.way({{0, 0}, {150, -40}}, "highway=motorway_link");
  map.way({{-200, 90}, {200, 90}}, "highway=motorway tunnel=yes");
  const City city = map.city();
  EXPECT_TRUE(features_near(city, "walk", kEverywhere).empty());
  std::map<std::string, int> counts;
  for (const Feature& spawn : features_near(city, "spawn", kEverywhere)) {
    const auto type = property_in<std::string>(spawn, "type");
    const Vec3 at = spawn.parts[0][0];
    const Street& road = road_through(city, at);
    ++counts[type];
    EXPECT_EQ(distance_to_line(metres(road.points), at) < road.section.width / 2, type == "vehicle");
    EXPECT_NEAR(at.z, road.heights[1], 0.5);
  }
  EXPECT_EQ(counts, (std::map<std::string, int>{{"player", 1}, {"vehicle", 4}}));
}

TEST(MapTags, ReadBearings) {
  for (const auto& [text, degrees] : std::map<std::string, double>{
           {"0", 0}, {"112,5", 112.5}, {"270°", 270}, {"N", 0}, {"ssw", 202.5}, {"North-East", 45}, {"west", 270}})
    EXPECT_EQ(bearing_in(text).value_or(Bearing{-1}).degrees, degrees) << text;
  for (const char* text : {"", "up", "ns", "400"}) EXPECT_FALSE(bearing_in(text)) << text;
}

/// A house of 20 by 10 m round the origin, with 6 m of wall and 4 m of roof.
OsmText map_with_roof(const std::string& tags) {
  OsmText map;
  map.way({{-80, -12}, {80, -12}}, "highway=residential");
  map.box({-10, -5}, {10, 5}, "building=yes height=10 roof:height=4 " + tags);
  return map;
}

/// The way down the roof at a place.
Vec2 fall_at(const City& city, Vec2 place) {
  const MeshProbe roof(city, Layer::Building);
  return unit(roof.top_at(place) - Vec2(roof.top_at(place + Vec2(0.05, 0)), roof.top_at(place + Vec2(0, 0.05))));
}

TEST(MapTags, TurnRoofs) {
  const Vec2 east(1, 0);
  const Vec2 north(0, 1);
  for (const auto& [tags, fall] :
       std::map<std::string, Vec2>{{"roof:shape=gabled", north},
                                   {"roof:shape=gabled roof:orientation=along", north},
                                   {"roof:shape=gabled roof:orientation=across", east},
                                   {"roof:shape=gambrel roof:orientation=across", east},
                                   {"roof:shape=hipped roof:orientation=across", east},
                                   {"roof:shape=gabled roof:direction=W", east},
                                   {"roof:shape=gabled roof:direction=182", north},
                                   {"roof:shape=gabled roof:direction=NE", unit(east + north)},
                                   {"roof:shape=skillion roof:direction=N", north},
                                   {"roof:shape=skillion roof:direction=180", -north},
                                   {"roof:shape=skillion roof:direction=west", -east},
                                   {"roof:shape=skillion roof:direction=120", direction_at(radians(-30))}})
    EXPECT_LT(distance(fall_at(map_with_roof(tags).city(), {5, 1.9}), fall), 0.01) << tags;

  OsmText pitched;
  pitched.box({-10, -5}, {10, 5}, "building=yes building:levels=2 roof:shape=gabled roof:angle=45");
  EXPECT_NEAR(pitched.city().buildings.at(0).masses[0].rise, 5, 0.02);
}

/// A building of 20 by 30 m round the origin, with a way through it at a slant.
OsmText map_with_passage(const std::string& way, const std::string& cover, const std::string& building) {
  OsmText map;
  map.way({{-60, -30}, {-10, -5}}, way);
  map.way({{-10, -5}, {10, 5}}, way + ' ' + cover);
  map.way({{10, 5}, {60, 30}}, way);
  map.box({-10, -15}, {10, 15}, "building=yes " + building);
  return map;
}

/// Both its mesh and its colliders are open along every lane and walk, up to `headroom`, and closed round that.
void expect_open_passage(const City& city, double headroom) {
  const MeshProbe walls(city, Layer::Building);
  const double road = road_through(city, {0, 0}).heights[1] + Ground::kKerb;
  const Vec3 along(unit(Vec2(2, 1)), 0);
  const Box middle = Box::around({0, 0}, 0.1);
  const std::vector<Feature> ways =
      flatten<Feature>({features_near(city, "lane", middle), features_near(city, "walk", middle)});
  EXPECT_GE(ways.size(), 2);
  for (const Feature& way : ways) {
    for (const double up : {0.1, headroom - 0.1}) {
      const Vec3 start = Vec3(Vec2(way.parts[0][0]), road + up) - 40.0 * along;
      EXPECT_EQ(walls.reach(start, along), kInfinity) << up;
      for (int run = 0; run < 80; ++run) EXPECT_FALSE(collides_at(city, start + along * (1.0 * run)));
    }
  }
  const Vec3 inside(0.013, 0.007, road + 1);
  EXPECT_NEAR(walls.reach(inside, {0, 0, 1}), headroom - 1, 0.1);
  for (const double side : {-1.0, 1.0}) {
    EXPECT_LT(walls.reach(inside, {0, side, 0}), 7);
    EXPECT_LT(walls.reach(Vec3(-40 * side * Vec2(along), road + headroom + 0.12), side * along), 30);
    EXPECT_TRUE(collides_at(city, {0, 9 * side, road + 1}));
  }
  EXPECT_TRUE(collides_at(city, {0, 0, road + headroom + 0.12}));
}

TEST(MapTags, OpenPassagesThroughBuildings) {
  expect_open_passage(map_with_passage("highway=residential", "tunnel=building_passage", "building:levels=4").city(),
                      4.2);
  expect_open_passage(map_with_passage("highway=footway", "covered=yes", "height=20").city(), 3);
  expect_open_passage(map_with_passage("highway=service", "tunnel=building_passage maxheight=2.5", "height=9").city(),
                      2.7);
  // A low building keeps its roof.
  expect_open_passage(
      map_with_passage("highway=service", "tunnel=building_passage", "height=3.5 roof:shape=flat").city(), 3.38);
  EXPECT_TRUE(map_with_passage("highway=service", "covered=no", "height=9").city().buildings.at(0).passages.empty());
}

TEST(MapTags, LeadWalksRoundTheCornersOfPassages) {
  OsmText map;
  map.way({{-30, 0}, {0, 0}, {30, 0}}, "highway=footway tunnel=building_passage");
  map.way({{0, 0}, {0, 20}}, "highway=footway tunnel=building_passage");
  map.way({{-30, 10}, {-20, 10}}, "highway=pedestrian");
  map.way({{-20, 10}, {-8, 10}}, "highway=footway tunnel=building_passage");
  map.box({-20, -20}, {20, 20}, "building=yes height=12");
  const City city = map.city();
  const std::vector<Feature> walks = features_near(city, "walk", kEverywhere);
  EXPECT_GE(walks.size(), 9);
  for (const Feature& walk : walks) {
    for (const Vec2 at : subdivide(flat(walk.parts[0]), 0.1))
      EXPECT_FALSE(collides_at(city, {at, walk.parts[0][0].z + 1}));
  }
  EXPECT_TRUE(collides_at(city, {2, 2, walks.at(0).parts[0][0].z + 1}));
}

TEST(MapTags, OutlastEditsAndSaving) {
  const OsmText map =
      map_with_passage("highway=primary lanes=3 lanes:forward=2 sidewalk=left", "tunnel=building_passage",
                       "building:levels=4 roof:shape=skillion roof:direction=N");
  Context context;
  Editor editor = Editor::build(OsmText::recipe(), map.inputs(), context);
  const auto apply = [&](const std::string& edit) { editor.apply(parse_edit(edit, {}), context); };
  const City opened = open_city(save_city(editor.city(), *editor.inputs())).city;
  EXPECT_EQ(plan_hash(opened), plan_hash(editor.city()));
  EXPECT_TRUE(opened.network.streets == editor.city().network.streets);
  EXPECT_TRUE(opened.buildings == editor.city().buildings);

  apply(R"({"op": "set_building", "at": [0, 12], "height": 30, "style": "office"})");
  EXPECT_NEAR(editor.city().buildings.at(0).height(), 30, 0.01);
  EXPECT_FALSE(collides_at(editor.city(), {0, 0, editor.city().buildings.at(0).base + 3}));
  EXPECT_TRUE(collides_at(editor.city(), {0, 0, editor.city().buildings.at(0).base + 5}));

  Editor widened = Editor::build(
      OsmText::recipe(), map_with_road("highway=primary lanes=3 lanes:forward=2 sidewalk=left").inputs(), context);
  widened.apply(parse_edit(R"({"op": "set_street", "at": [-40, 0], "width": 18})", {}), context);
  EXPECT_EQ(lane_arrows(widened.city()), ">><");
  EXPECT_THAT(walks_beside(widened.city()), testing::Pair("pavement", ""));
  EXPECT_EQ(property_in<double>(features_near(widened.city(), "street", kAcrossRoad).at(0), "width"), 18);

  Editor turned =
      Editor::build(OsmText::recipe(), map_with_roof("roof:shape=skillion roof:direction=N").inputs(), context);
  turned.apply(parse_edit(R"({"op": "move_building", "at": [0, 0], "by": [0, 20], "angle": 180})", {}), context);
  EXPECT_LT(distance(fall_at(turned.city(), {5, 22}), Vec2(0, -1)), 0.01);
}

TEST(MapTags, WarnOfMissingHeightsAndOfLanesThatDoNotFit) {
  const auto warnings_of = [](const OsmText& map) {
    Context context;
    generate(OsmText::recipe(), map.inputs(), context);
    return context.warnings();
  };
  OsmText map = small_town();
  EXPECT_THAT(warnings_of(map), testing::ElementsAre(testing::AllOf(testing::HasSubstr("no building has a height"),
                                                                    testing::HasSubstr("building:levels"))));
  map.box({20, 20}, {40, 35}, "building=yes building:levels=3");
  EXPECT_THAT(warnings_of(map), testing::IsEmpty());
  EXPECT_THAT(warnings_of(map_with_road("highway=primary lanes:forward=2 lanes:backward=1 width=5")),
              testing::ElementsAre(testing::HasSubstr("fewer lanes to fit its width")));
}

}  // namespace
}  // namespace cardo
