#include <fmt/format.h>

#include "edit/editor.hpp"
#include "formats/osm/map_file.hpp"
#include "formats/recipe/edit_json.hpp"
#include "formats/saved/city_source.hpp"
#include "formats/saved/saved_city.hpp"
#include "gameplay/gameplay.hpp"
#include "generate/places/map/tag_values.hpp"
#include "mesh/build_scene.hpp"
#include "model/records/plan_hash.hpp"
#include "support/real_map_support.hpp"

namespace cardo {
namespace {

using testing::DoubleNear;
using testing::Optional;

const Building& building_at(const City& city, Vec2 place) {
  const auto found = std::ranges::find_if(
      city.buildings, [&](const Building& building) { return contains(building.footprint, snap(place)); });
  if (found == city.buildings.end()) throw std::runtime_error("no building is there");
  return *found;
}

TEST(TagValues, AreReadAsTheyWereMeant) {
  for (const auto& [text, metres] : std::map<std::string, double>{{"12.13 m", 12.13},
                                                                  {"2m", 2},
                                                                  {"89,10", 89.1},
                                                                  {"12'0\"", 3.658},
                                                                  {"6' 6\"", 1.981},
                                                                  {"40 ft", 12.192},
                                                                  {" 7;9", 7}})
    EXPECT_THAT(length_in(text), Optional(DoubleNear(metres, 0.001))) << text;
  for (const char* text : {"5e+70", "", "tall", "-3", "nan"}) EXPECT_FALSE(length_in(text)) << text;
  for (const auto& [text, count] :
       std::map<std::string, double>{{"2.5", 2.5}, {"2,5", 2.5}, {"1,2", 2}, {"3;4", 4}, {"Ground Level", 1}})
    EXPECT_THAT(count_in(text), Optional(count)) << text;
  EXPECT_THAT(colour_in("#F80"), Optional(0xff8800));
  EXPECT_GT(colour_in("Light Grey"), colour_in("grey"));
  EXPECT_FALSE(colour_in("lovely"));
}

TEST(RealMaps, KeepFootprintsHeightsCourtyardsAndParts) {
  OsmText map = small_town();
  map.box({20, 20}, {40, 35}, "building=yes height=21 roof:shape=gabled roof:height=3 building:colour=#102030");
  map.relation({map.box({50, 20}, {90, 60}, ""), map.box({60, 30}, {80, 50}, "")}, "building=yes building:levels=5");
  map.box({20, 60}, {44, 84}, "building=yes");
  map.box({20, 60}, {44, 84}, "building:part=yes building:levels=2");
  map.box({26, 66}, {38, 78}, "building:part=yes building:levels=12 building:min_level=2");
  const City city = map.city();
  expect_sound(city);
  EXPECT_NEAR(city.bounds().size().x, 600, 4);

  const Building& house = building_at(city, {30, 30});
  EXPECT_NEAR(area_of(house.footprint), 300, 0.5);
  EXPECT_NEAR(house.height(), 21, 0.01);
  EXPECT_EQ(house.masses[0].roof, Roof::Gabled);
  EXPECT_THAT(house.wall_colour, Optional(0x102030));
  EXPECT_EQ(building_at(city, {55, 25}).footprint.size(), 2);
  EXPECT_EQ(building_at(city, {55, 25}).floors(), 5);
  const Building& tower = building_at(city, {30, 70});
  ASSERT_EQ(tower.masses.size(), 2);
  EXPECT_EQ(std::pair(tower.masses[1].first_floor, tower.masses[1].top()), std::pair(2, 12));
}

TEST(RealMaps, RaiseBridgesSinkTunnelsAndKeepOneWay) {
  OsmText map = small_town();
  map.way({{-290, -60}, {-30, -60}}, "highway=motorway");
  map.way({{-30, -60}, {30, -60}}, "highway=motorway bridge=yes layer=1");
  map.way({{30, -60}, {290, -60}}, "highway=motorway");
  map.way({{-80, -200}, {80, -200}}, "highway=secondary tunnel=yes oneway=-1 lanes=3");
  const City city = map.city();
  const Street& bridge = street_near(city, {15, -60});
  const double ground = street_near(city, {0, -80}).heights[1];
  EXPECT_EQ(bridge.storey, Storey::Raised);
  EXPECT_GT(bridge.heights[bridge.heights.size() / 2], ground + 5);
  const Street& tunnel = street_near(city, {40, -200});
  EXPECT_LT(std::ranges::max(tunnel.heights), ground - 5);

  const CityDetail detail(city);
  int lanes = 0;
  Gameplay(detail).list("lane", Box::around({40, -200}, 6), [&](const Feature& lane) {
    ++lanes;
    EXPECT_GT(lane.parts[0].front().x, lane.parts[0].back().x);
    EXPECT_LT(lane.parts[0][1].z, ground - 5);
  });
  EXPECT_EQ(lanes, 3);
}

TEST(RealMaps, HaveSeasLakesIslandsParksAndTrees) {
  OsmText map = small_town();
  map.way({{200, -280}, {200, 0}}, "natural=coastline");
  map.way({{200, 0}, {210, 280}}, "natural=coastline");
  map.relation({map.box({-280, -280}, {-120, -120}, ""), map.box({-220, -220}, {-180, -180}, "")}, "natural=water");
  map.box({-90, 10}, {-10, 90}, "leisure=park");
  map.node({-50, -50}, "natural=tree");
  const City city = map.city();
  for (const Vec2 wet : {Vec2(280, 0), Vec2(290, 290), Vec2(-250, -250)}) EXPECT_LT(city.terrain->shore.at(wet), 0);
  for (const Vec2 dry : {Vec2(190, 0), Vec2(-200, -200)}) EXPECT_GT(city.terrain->shore.at(dry), 0);
  const CityDetail detail(city);
  EXPECT_EQ(city.lots.at(detail.index.lot_at({-50, 50})).use, Use::Park);
  int trees = 0;
  Gameplay(detail).list("tree", Box::around({-50, -50}, 0.1), [&](const Feature& /*tree*/) { ++trees; });
  EXPECT_EQ(trees, 1);
}

TEST(RealMaps, MendOrLeaveOutUntidyObjectsAndNameThem) {
  OsmText map = small_town();
  const int twin = map.box({-40, -40}, {-20, -20}, "building=yes");
  map.box({-40, -40}, {-20, -20}, "building=house");
  const int bow = map.way({{20, 20}, {40, 40}, {40, 20}, {20, 40}, {20, 20}}, "building=yes height=9");
  map.body +=
      R"(<node id="70" lat="north" lon="0"/><way id="71"><nd ref="70"/><nd ref="-1"/><nd ref="-2"/><nd ref="70"/><tag k="building" v="yes"/></way>)"
      R"(<way id="72" action="delete"><nd ref="-1"/><nd ref="-3"/><tag k="highway" v="primary"/></way>)";
  Context context;
  const City city = generate(OsmText::recipe(), map.inputs(), context);
  expect_sound(city);
  EXPECT_EQ(city.buildings.size(), small_town().city().buildings.size() + 3);
  EXPECT_THAT(context.warnings(),
              testing::UnorderedElementsAre("osm.file: deleted object left out (1): way 72",
                                            "osm.file: node with no place left out (1): node 70",
                                            "osm.file: building with missing nodes left out (1): way 71",
                                            fmt::format("osm.file: duplicate building left out (1): way {}", twin),
                                            fmt::format("osm.file: self-crossing outline mended (1): way {}", bow)));
  EXPECT_THAT([] { decode_map("<osm><node"); }, refuses("damaged at line 1"));
  EXPECT_THAT([] { decode_map("<html/>"); }, refuses("not <osm>"));
  EXPECT_THAT([] { decode_map("BZh91AY"); }, refuses("cannot be unpacked"));
  EXPECT_THAT([&] { map.city({"osm.box=[[1,2],[3,4]]"}); }, refuses("osm.box is outside"));
}

TEST(RealMaps, FillEmptyBlocksOrAllOfThem) {
  const OsmText map = small_town();
  const auto count = [](const City& city, bool imported) {
    return std::ranges::count(city.buildings, imported, &Building::imported);
  };
  const City mapped = map.city();
  const City filled = map.city({"osm.mode=fill"});
  const City streets = map.city({"osm.mode=streets"});
  expect_sound(filled);
  expect_sound(streets);
  EXPECT_EQ(count(mapped, false), 0);
  EXPECT_EQ(count(filled, true), count(mapped, true));
  EXPECT_GT(count(filled, false), 20);
  EXPECT_EQ(count(streets, true), 0);
  EXPECT_GT(count(streets, false), count(filled, false));
}

TEST(RealMaps, GrowNewDistrictsFromTheirRoads) {
  OsmText map = small_town();
  map.way({{-100, 100}, {-100, 220}}, "highway=footway");
  map.box({130, -60}, {230, 60}, "leisure=park");
  const City mapped = map.city();
  const City grown = map.city({"osm.mode=grow"});
  expect_sound(grown);
  EXPECT_GT(grown.bounds().size().x, mapped.bounds().size().x + 800);
  EXPECT_GT(std::ranges::count(grown.buildings, false, &Building::imported), 300);
  EXPECT_EQ(building_at(grown, {-80, -80}).footprint, building_at(mapped, {-80, -80}).footprint);
  for (const Building& building : grown.buildings)
    EXPECT_FALSE(Box({130, -60}, {230, 60}).meets(bounds_of(building.footprint[0])));

  // The real roads are all there, and the main one runs on off the map.
  const auto real_length = [](const City& city) {
    double sum = 0;
    for (const Street& street : city.network.streets) sum += street.imported ? length_of(metres(street.points)) : 0;
    return sum;
  };
  EXPECT_NEAR(real_length(grown), real_length(mapped), 2);
  EXPECT_EQ(street_near(grown, {0, grown.bounds().low.y}).points.back().y, snap(grown.bounds().low).y);
  EXPECT_LT(map.city({"osm.mode=grow", "osm.growth=150"}).buildings.size(), grown.buildings.size() / 2);
}

TEST(RealMaps, AreEditedUndoneAndSaved) {
  OsmText map = small_town();
  map.way({{-50, 30}, {-50, 70}}, "highway=footway");
  Context context;
  Editor editor = Editor::build(OsmText::recipe(), map.inputs(), context);
  const City first = editor.city();
  const auto apply = [&](const std::string& edit) { editor.apply(parse_edit(edit, {}), context); };
  apply(R"({"op": "set_building", "at": [-80, -80], "height": 40, "style": "office"})");
  EXPECT_NEAR(building_at(editor.city(), {-80, -80}).height(), 40, 0.01);
  EXPECT_EQ(building_at(editor.city(), {-80, -80}).footprint, building_at(first, {-80, -80}).footprint);
  apply(R"({"op": "move_building", "at": [-80, -80], "by": [0, 30]})");
  EXPECT_EQ(building_at(editor.city(), {-80, -50}).id, building_at(first, {-80, -80}).id);
  apply(R"({"op": "add_street", "from": [-70, -30], "to": [-30, -30]})");
  EXPECT_EQ(editor.city().buildings.size(), first.buildings.size());
  EXPECT_GT(editor.city().network.streets.size(), first.network.streets.size());
  apply(R"({"op": "set_street", "at": [-50, 50], "width": 5})");
  EXPECT_EQ(street_near(editor.city(), {-50, 50}).section.width, 5);
  apply(R"({"op": "set_block", "at": [50, 50], "use": "residential"})");
  EXPECT_GT(editor.city().buildings.size(), first.buildings.size());
  expect_sound(editor.city());

  const std::string saved = save_city(editor.city(), *editor.inputs());
  EXPECT_EQ(plan_hash(CitySource({.text = saved}).build(context)), plan_hash(editor.city()));
  EXPECT_GT(CitySource({.assignments = {"seed=2"}, .text = saved}).build(context).buildings.size(),
            first.buildings.size());
  while (editor.can_undo()) editor.undo();
  EXPECT_EQ(plan_hash(editor.city()), plan_hash(first));
}

}  // namespace
}  // namespace cardo
