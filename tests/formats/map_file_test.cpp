#include <fmt/format.h>

#include "formats/zip.hpp"
#include "support/memory_files.hpp"
#include "support/real_map_support.hpp"

namespace cardo {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

std::string line_feature(const std::string& properties) {
  return R"({"type": "Feature", "properties": {)" + properties +
         R"(}, "geometry": {"type": "LineString", "coordinates": [[9, 48], [9.001, 48], [9.004, 48]]}})";
}

std::string area_feature(const std::string& properties) {
  return R"({"type": "Feature", "properties": {)" + properties +
         R"(}, "geometry": {"type": "Polygon", "coordinates": [[[9, 48], [9.001, 48], [9, 48.001], [9, 48]]]}})";
}

/// As "key=value" with spaces between, but for the `type`, which is only a note.
std::string tag_words(const MapFeature& feature) {
  std::string words;
  for (const auto& [key, value] : feature.tags) {
    if (key != "type") words += fmt::format("{}{}={}", words.empty() ? "" : " ", key, value);
  }
  return words;
}

std::string line_tags(const std::string& properties) {
  return tag_words(decode_map(line_feature(properties)).features.at(0));
}
std::string area_tags(const std::string& properties) {
  return tag_words(decode_map(area_feature(properties)).features.at(0));
}

TEST(Properties, OfGeofabrik) {
  EXPECT_EQ(line_tags(R"("fclass": "footway", "oneway": "B", "bridge": "F", "tunnel": "F")"),
            "bridge=no highway=footway oneway=no tunnel=no");
  EXPECT_EQ(line_tags(R"("fclass": "track_grade2", "oneway": "F", "bridge": "T")"),
            "bridge=yes highway=track oneway=yes");
  EXPECT_EQ(line_tags(R"("FCLASS": "primary_link", "ONEWAY": "T")"), "highway=primary_link oneway=-1");
  EXPECT_EQ(line_tags(R"("fclass": "river", "width": 30)"), "waterway=river width=30");
  EXPECT_EQ(line_tags(R"("fclass": "rail")"), "");
  EXPECT_EQ(area_tags(R"("fclass": "building", "type": "church")"), "building=church");
  EXPECT_EQ(area_tags(R"("fclass": "building", "type": null)"), "building=yes");
  EXPECT_EQ(area_tags(R"("fclass": "residential")"), "landuse=residential");
  EXPECT_EQ(area_tags(R"("fclass": "reservoir")"), "natural=water");
  EXPECT_EQ(area_tags(R"("fclass": "school")"), "");
}

TEST(Properties, OfOverture) {
  EXPECT_EQ(
      line_tags(R"("subtype": "road", "class": "primary", "subclass": "link", "names": {"primary": "High Road"})"),
      "highway=primary_link name=High Road");
  EXPECT_EQ(line_tags(R"("class": "steps", "names": "{\"primary\": \"The Stairs\"}")"),
            "highway=steps name=The Stairs");
  EXPECT_EQ(line_tags(R"("subtype": "rail", "class": "unknown")"), "");
  EXPECT_EQ(
      area_tags(
          R"("subtype": "residential", "class": "apartments", "num_floors": 12, "roof_shape": "gabled", "facade_color": "#aa0000")"),
      "building=apartments building:colour=#aa0000 building:levels=12 roof:shape=gabled");
  EXPECT_EQ(area_tags(R"("type": "building_part", "min_floor": 2, "height": 30)"),
            "building:min_level=2 building:part=yes height=30");
  EXPECT_EQ(area_tags(R"("has_parts": false, "is_underground": true)"), "building=yes location=underground");
  EXPECT_EQ(area_tags(R"("subtype": "lake", "class": "oxbow")"), "natural=water");
}

TEST(Properties, OverturesRulesCutARoad) {
  const RealMap map = decode_map(line_feature(R"("class": "secondary",
      "road_flags": [{"values": ["is_bridge"], "between": [0.25, 0.5]}], "width_rules": [{"value": 9, "between": null}],
      "access_restrictions": [{"access_type": "denied", "when": {"heading": "backward", "mode": null}},
                              {"access_type": "denied", "when": {"heading": "forward", "mode": ["hgv"]}}])"));
  ASSERT_EQ(map.features.size(), 3U);
  EXPECT_EQ(tag_words(map.features[0]), "highway=secondary oneway=yes width=9");
  EXPECT_EQ(tag_words(map.features[1]), "bridge=yes highway=secondary oneway=yes width=9");
  const Polyline& bridge = map.features[1].lines[0];
  EXPECT_EQ(bridge.front(), Vec2(9.001, 48));
  EXPECT_NEAR(bridge.back().x, 9.002, 1e-9);
  EXPECT_THAT(map.features[2].lines[0], ElementsAre(bridge.back(), Vec2(9.004, 48)));
}

TEST(Properties, OfOgr2ogrAndOsmnx) {
  EXPECT_EQ(area_tags(R"("building": "yes", "other_tags": "\"height\"=>\"12'6\\\"\",\"building:levels\"=>\"4\"")"),
            "building=yes building:levels=4 height=12'6\"");
  EXPECT_EQ(line_tags(R"("osm_id": "1", "highway": null, "other_tags": "\"railway\"=>\"rail\"")"), "railway=rail");
  EXPECT_EQ(line_tags(R"("osm_id": "1", "barrier": "fence")"), "");
  for (const char* names :
       {R"(["High Road", "Low Road"])", R"("['High Road', 'Low Road']")", R"x("(2:High Road,Low Road)")x"})
    EXPECT_EQ(line_tags(fmt::format(R"("highway": ["primary", "secondary"], "name": {})", names)),
              "highway=primary name=High Road");
  EXPECT_EQ(line_tags(R"("highway": "service", "oneway": "False", "bridge": "nan", "lanes": NaN, "tunnel": 0)"),
            "highway=service oneway=no tunnel=no");
  for (const char* key : {"levels", "Floors", "building_levels", "building_l", "STORIES"})
    EXPECT_EQ(area_tags(fmt::format(R"("{}": 12)", key)), "building=yes building:levels=12");
}

TEST(MapFile, SaysWhatIsNotBuilt) {
  EXPECT_THAT(decode_map(line_feature(R"("railway": "rail")")).mishaps,
              ElementsAre(Pair(HasSubstr("not built"), ElementsAre("feature 0"))));
}

TEST(MapFile, ABareLineIsNoStreetInAWholeExport) {
  std::string text = line_feature("");
  for (int i = 0; i < 12; ++i) text += "\n" + line_feature(R"("highway": "service")");
  EXPECT_EQ(tag_words(decode_map(text).features.at(0)), "highway=residential");
  const RealMap map = decode_map(text + "\n" + line_feature(R"("man_made": "pipeline")"));
  EXPECT_EQ(tag_words(map.features.at(0)), "");
  EXPECT_THAT(map.mishaps, ElementsAre(Pair(HasSubstr("not built"), ElementsAre("feature 0", "feature 13"))));
}

TEST(MapFile, FeaturesInLinesOrAList) {
  const std::string road = line_feature("");
  const std::string house = area_feature("");
  for (const std::string& text :
       {fmt::format("{}\n{}\n", road, house), fmt::format("// Roads\n{},\n# Houses\n{}", road, house),
        fmt::format("\xef\xbb\xbf{} \r\n\r\n{}", road, house), fmt::format("\x1e{}\n\x1e{}\n", road, house),
        fmt::format("[{},\n{}]", road, house)}) {
    const RealMap map = decode_map(text);
    ASSERT_EQ(map.features.size(), 2U);
    EXPECT_EQ(tag_words(map.features[0]) + " " + tag_words(map.features[1]), "highway=residential building=yes");
  }
  EXPECT_THAT([&] { decode_map(road + "\n" + house.substr(0, 50)); }, refuses("in its record 2: broken JSON"));
}

TEST(MapFile, OverpassInEveryForm) {
  const Polyline line{{9, 48}, {9.001, 48}};
  for (
      const char* text : {
          R"({"elements": [{"type": "way", "id": 5, "nodes": [1, 2], "tags": {"highway": "primary"}}, {"type": "way", "id": 5, "nodes": [1, 2]},
               {"type": "node", "id": 1, "lon": 9, "lat": 48}, {"type": "node", "id": 2, "lon": 9.001, "lat": 48}, {"type": "node", "id": 1, "lon": 9, "lat": 48}]})",
          R"({"elements": [{"type": "way", "id": 5, "geometry": [{"lon": 9, "lat": 48}, {"lon": 9.001, "lat": 48}, null], "tags": {"highway": "primary"}}]})",
          R"(<osm><way id="5"><bounds minlat="1" minlon="1" maxlat="2" maxlon="2"/><nd ref="1" lon="9" lat="48"/><nd lon="9.001" lat="48"/><nd ref="3"/>
              <tag k="highway" v="primary"/></way></osm>)",
          R"(<osm><relation id="5"><member type="way" ref="7"><nd lon="9" lat="48"/><nd lon="9.001" lat="48"/></member>
              <tag k="type" v="multipolygon"/><tag k="highway" v="primary"/></relation></osm>)",
          R"({"elements": [{"type": "relation", "id": 5, "tags": {"type": "multipolygon", "highway": "primary"},
               "members": [{"type": "way", "ref": 7, "geometry": [{"lon": 9, "lat": 48}, {"lon": 9.001, "lat": 48}]}]}]})"}) {
    SCOPED_TRACE(text);
    const RealMap map = decode_map(text);
    ASSERT_EQ(map.features.size(), 1U);
    EXPECT_EQ(tag_words(map.features[0]), "highway=primary");
    EXPECT_THAT(map.features[0].lines, ElementsAre(line));
    EXPECT_THAT(map.mishaps, IsEmpty());
    EXPECT_FALSE(map.bounds);
  }
  EXPECT_THAT([] { decode_map(R"({"elements": [], "remark": "runtime error: Query timed out"})"); },
              refuses("Query timed out"));
  EXPECT_THAT([] { decode_map("<osm><remark>\n runtime error: out of memory </remark></osm>"); },
              refuses("this: runtime error: out of memory"));
  EXPECT_THAT([] { decode_map(R"(<osm><way id="5"><nd ref="1"/><tag k="highway" v="primary"/></way></osm>)"); },
              refuses("out geom"));
}

TEST(MapFile, LayersComeInAListAFolderOrAnArchive) {
  FileTexts files{{"in/roads.geojson", line_feature("")},
                  {"in/rivers.geojson", line_feature("")},
                  {"in/park_buildings.json", area_feature("")},
                  {"in/city-parks.geojson", area_feature("")},
                  {"in/clipping_boundary.geojson", area_feature("")},
                  {"in/recipe.json", "{}"}};
  files["all.zip"] = zip_all(files);
  for (const char* name : {"in", "all.zip"}) {
    const RealMap map = read_map({name}, source_with(files));
    std::vector<std::string> kinds(map.features.size());
    std::ranges::transform(map.features, kinds.begin(), tag_words);
    EXPECT_THAT(kinds, ElementsAre("leisure=park", "", "building=yes", "waterway=river", "highway=residential"));
    EXPECT_THAT(map.warnings, ElementsAre(HasSubstr("recipe.json is passed over")));
  }
  EXPECT_EQ(tag_words(read_map({"in/city-parks.geojson"}, source_with(files)).features.at(0)), "building=yes");
}

TEST(MapFile, NeighbouringExtractsShareTheirBorder) {
  OsmText more = small_town();
  more.box({150, 40}, {165, 65}, "building=house");
  const RealMap map =
      read_map({"a.osm", "b.osm"}, source_with({{"a.osm", small_town().text()}, {"b.osm", more.text()}}));
  EXPECT_EQ(map.features.size(), decode_map(more.text()).features.size());
  EXPECT_EQ(map.credit, decode_map(more.text()).credit);
}

TEST(MapFile, LongitudesRunOnPastTheAntimeridian) {
  const RealMap map = decode_map(R"({"bbox": [179.5, -17, -179.5, -16], "features": [
      {"geometry": {"type": "LineString", "coordinates": [[179.75, -16.5], [-179.75, -16.5]]}}]})");
  EXPECT_EQ(map.bounds.value_or(Box()).high, Vec2(180.5, -16));
  EXPECT_THAT(map.features.at(0).lines[0], Contains(Vec2(180.25, -16.5)));
}

TEST(MapFile, NamesWhatItDoesNotRead) {
  EXPECT_THAT([] { decode_map(R"({"type": "LineString", "coordinates": [[500000, 5300000], [500100, 5300000]]})"); },
              refuses("names no system"));
  EXPECT_THAT([] { read_map({"a.kml"}, source_with({{"a.kml", "<kml/>"}})); }, refuses("does not read .kml files"));
  EXPECT_THAT([] { read_map({"a.dbf"}, source_with({{"a.dbf", "...."}})); }, refuses("name the .shp"));
}

}  // namespace
}  // namespace cardo
