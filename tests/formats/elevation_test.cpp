#include "formats/elevation/elevation_file.hpp"
#include "formats/image/png.hpp"
#include "generate/terrain/terrain_stage.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

Terrain terrain_from(const Elevation& elevation, const std::vector<std::string>& assignments) {
  Context context;
  return make_terrain(recipe_with(assignments), {elevation}, context);
}

class ElevationFile : public testing::Test {
 protected:
  Elevation read(const std::string& name, const std::string& bytes, TerrainSettings settings = {}) const {
    settings.file = {scratch_.write(name, bytes)};
    if (!settings.height_range) settings.height_range = {0, 65535};
    return read_elevation(settings);
  }

  void expect_refusal(const std::string& name, const std::string& bytes, const std::string& words,
                      const TerrainSettings& settings = {}) const {
    EXPECT_THAT([&] { read(name, bytes, settings); }, refuses(words));
  }

 private:
  Scratch scratch_;
};

TEST_F(ElevationFile, RawInEitherByteOrderAndDepth) {
  std::string little;
  std::string big;
  for (int sample = 3000; sample < 3000 + 64 * 101; sample += 101) {
    little += {static_cast<char>(sample % 256), static_cast<char>(sample / 256)};
    big += {static_cast<char>(sample / 256), static_cast<char>(sample % 256)};
  }
  EXPECT_NEAR(read("a.raw", little).heights(1, 2), 3000 + 17 * 101, 0.01);
  EXPECT_NEAR(read("b.R16", big).heights(1, 2), 3000 + 17 * 101, 0.01);
  EXPECT_NEAR(read("c.raw", little, {.raw_columns = 16}).heights(1, 2), 3000 + 33 * 101, 0.01);
  EXPECT_NEAR(read("d.raw", little, {.byte_order = "big"}).heights(0, 0), 0xb80b, 0.01);
  EXPECT_NEAR(read("e.raw", "\x01\x02\x33\xff").heights(0, 1), 0x3333, 0.01);
}

TEST_F(ElevationFile, WebTiles) {
  const Image tile(2, 2, {131, 232, 64});
  EXPECT_EQ(read("named.wrongly", encode_png(tile), {.encoding = "terrarium"}).heights(1, 1), 1000.25);
  EXPECT_NEAR(read("a.png", encode_png(Image(2, 2, {1, 173, 178})), {.encoding = "terrain-rgb"}).heights(0, 0), 1000.2,
              1e-3);
  expect_refusal("a.png", encode_png(tile), "check terrain.encoding", {.encoding = "terrain-rgb"});
}

TEST_F(ElevationFile, EsriGridHoweverItWasSaved) {
  for (const std::string text :
       {"ncols 3\nnrows 2\nxllcorner 95\nyllcorner 195\ncellsize 10\nNODATA_value -1\n1 2 3.5\n4 -1 6\n",
        "\xef\xbb\xbfNROWS\t2\r\nNCOLS 3\r\nXLLCENTER 100\r\nYLLCENTER 200\r\nDX 10\r\nDY 10\r\n +1 2e0 3,5 4\r\nnan "
        "6"}) {
    const Elevation grid = read("grid.txt", text);
    EXPECT_EQ(grid.heights(2, 0), 3.5);
    EXPECT_TRUE(std::isnan(grid.heights(1, 1)));
    EXPECT_EQ(grid.placement.value_or(Placement{}).north_west, Vec2(100, 210));
  }
}

TEST_F(ElevationFile, NamesWhatIsWrong) {
  expect_refusal("a.raw", "1234567",
                 "7 bytes are not a square of 8-, 16- or 32-bit samples; it is truncated, or it is not square");
  expect_refusal("a.r16", "1234", "4 bytes are not a square of 16-bit");
  expect_refusal("a.r16", "12345678", "not whole rows of 3", {.raw_columns = 3});
  expect_refusal("a.png", encode_png(Image(9, 9)).substr(0, 55), "the PNG is damaged (it is truncated)");
  expect_refusal("a.txt", "1234", "it is not a PNG, JPEG, TIFF, EXR or ESRI grid");
  expect_refusal("N01E001.hgt", "123456", "it is truncated");
  expect_refusal("tile.hgt", "12345678", "name must give its corner");
  expect_refusal("a.zip", "PK\x03\x04...", "the zip archive is damaged or truncated");
  expect_refusal("a.asc", "ncols 2 nrows 2 cellsize 5 100 200 300", "it is truncated");
  expect_refusal("a.asc", "ncols 2 nrows 2 cellsize 5 1 2 3 4 5", "it has more than the 2 by 2");
  expect_refusal("a.asc", "ncols 2 nrows 2 cellsize 5\n1 2\n3 x", "line 3: \"x\" is not a number");
  expect_refusal("a.asc", "ncols 2 nrows 2 1 2 3 4", "no cellsize");
  expect_refusal("a.asc", "ncols 900000 nrows 900000 cellsize 1 0", "it is too large");
}

TEST(Resampling, FillsVoidsFromTheLandAround) {
  const Elevation land = land_of(1000, [](Vec2 at) { return length(at) < 200 ? kVoid : 300 + 0.1 * at.x; });
  const Terrain terrain = terrain_from(land, {"size=1000"});
  for (int x = -250; x <= 250; x += 25) EXPECT_NEAR(terrain.height.at({x, 20}), 300 + 0.1 * x, 1) << x;
  EXPECT_THAT([] { terrain_from(land_of(1000, [](Vec2 /*at*/) { return kVoid; }), {}); }, refuses("only voids"));
}

TEST(Resampling, TurnsEightBitStepsBackIntoSlopesAndKeepsCliffs) {
  Elevation land =
      land_of(1000, [](Vec2 at) { return 2 * std::round((50 + 0.02 * at.x) / 2) + (at.y > 301 ? 40 : 0); });
  land.error = 1;
  const Terrain terrain = terrain_from(land, {"size=1000"});
  for (int x = -400; x <= 400; x += 5) EXPECT_NEAR(terrain.height.gradient({x, -200}, 2.5).x, 0.02, 0.008) << x;
  EXPECT_GT(terrain.height.at({0, 305}) - terrain.height.at({0, 300}), 37.9);
}

TEST(Resampling, IsSmoothBetweenCoarseSamples) {
  const Terrain terrain = terrain_from(land_of(2000, [](Vec2 at) { return 10 + square(at.x + 1100) / 8000; }, 11), {});
  for (int x = -700; x <= 700; x += 10) EXPECT_NEAR(terrain.height.at({x, 0}), 10 + square(x + 1100) / 8000, 0.05);
}

TEST(Window, KeepsTrueMetresAndNarrowsLongitude) {
  // A degree square from 59.5 to 60.5 north, whose height is the thousandths of a degree east plus twice those north.
  Elevation land = land_of(1000, [](Vec2 at) { return 2000 + at.x + 2 * at.y; });
  land.placement = {{10, 60.5}, Vec2(1.0 / 200), true};
  const Terrain terrain = terrain_from(land, {"size=[4000,2000]"});
  EXPECT_EQ(terrain.bounds().size(), Vec2(4000, 2000));
  EXPECT_NEAR(terrain.height.gradient({0, 0}, 900).x, 1000 / 55'800.0, 1e-5);
  EXPECT_NEAR(terrain.height.gradient({0, 0}, 900).y, 2000 / 111'412.0, 1e-5);
  EXPECT_NEAR(terrain_from(land, {"terrain.centre=[10.7,59.9]"}).height.at({0, 0}), 2000, 0.01);
  EXPECT_NEAR(terrain_from(land, {"terrain.centre=[10.6,60.1]"}).height.at({0, 0}), 2300, 0.01);
  EXPECT_THAT([&] { terrain_from(land, {"terrain.centre=[60.1,10.6]"}); },
              refuses("covers longitude 9.9975 to 11.0025"));
}

TEST(Window, ShrinksToASmallFileAndSaysSo) {
  Elevation land = land_of(1000, [](Vec2 /*at*/) { return 20; });
  land.placement = {{0, 0}, {5, 3}};
  Context context;
  EXPECT_EQ(make_terrain({}, {land}, context).bounds().size(), Vec2(1000, 600));
  EXPECT_THAT(context.warnings(), testing::ElementsAre(testing::HasSubstr("the map is 1000 by 600 m")));
}

struct RealFile {
  std::string name;
  glm::ivec2 samples;
  Interval heights;
  int voids;
};

TEST(RealElevation, LoadsWithTheRightValues) {
  if (test_data().empty()) GTEST_SKIP() << "CARDO_TEST_DATA is not set";
  for (const RealFile& file : std::vector<RealFile>{{"N43E007.hgt.zip", {1201, 1201}, {-11, 2064}, 1595},
                                                    {"luxembourg-int16-nodata.tif", {95, 90}, {141, 547}, 3942},
                                                    {"hugo_site.asc", {76, 55}, {1660, 1711}, 2028},
                                                    {"wisla-513-u16le.raw", {513, 513}, {483.7, 678.4}, 0},
                                                    {"terrarium.png", {256, 256}, {852.1, 2475.1}, 0}}) {
    SCOPED_TRACE(file.name);
    const Elevation land = read_elevation({.file = {test_data() / "dem" / file.name},
                                           .encoding = file.name == "terrarium.png" ? "terrarium" : "grey",
                                           .height_range = Interval{300, 900}});
    std::vector<float> known(land.heights.values().begin(), land.heights.values().end());
    EXPECT_EQ(std::erase_if(known, [](float height) { return std::isnan(height); }), file.voids);
    EXPECT_EQ(glm::ivec2(land.heights.columns(), land.heights.rows()), file.samples);
    EXPECT_NEAR(std::ranges::min(known), file.heights.low, 0.06);
    EXPECT_NEAR(std::ranges::max(known), file.heights.high, 0.06);

    const City city = city_from({}, 0, {land});
    expect_sound(city);
    EXPECT_GT(city.buildings.size(), 50U);
    EXPECT_GE(std::ranges::min(city.terrain->height.samples().values()), file.heights.low - 0.06);
  }
}

TEST(RealElevation, PutsMonacoBetweenTheSeaAndTheMountains) {
  if (test_data().empty()) GTEST_SKIP() << "CARDO_TEST_DATA is not set";
  const Terrain terrain = terrain_from(read_elevation({.file = {test_data() / "dem/N43E007.hgt.zip"}}),
                                       {"terrain.centre=[7.425,43.738]", "size=3000"});
  EXPECT_LT(terrain.shore.at({1000, -1000}), -400);
  EXPECT_GT(terrain.height.at({-1200, 1000}), 350);
}

}  // namespace
}  // namespace cardo
