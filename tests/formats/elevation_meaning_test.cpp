// What an elevation file's numbers mean: their layout, their unit, their place, and how tiles join.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>
#include <fmt/format.h>

#include <bit>

#include "formats/elevation/elevation_file.hpp"
#include "formats/image/png.hpp"
#include "formats/zip.hpp"
#include "support/memory_files.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr int kHillSide = 40;

/// From 0.1 to 0.9.
double hill_share(int column, int row) { return 0.5 + 0.4 * std::sin(column / 7.0) * std::cos(row / 5.0); }

template <typename T>
std::string hill_samples(double scale, bool is_big_endian = false, int rows = kHillSide) {
  std::string bytes;
  for (int i = 0; i < kHillSide * rows; ++i) {
    auto sample =
        std::bit_cast<std::array<char, sizeof(T)>>(static_cast<T>(scale * hill_share(i % kHillSide, i / kHillSide)));
    if (is_big_endian) std::ranges::reverse(sample);
    bytes.append(sample.begin(), sample.end());
  }
  return bytes;
}

Elevation elevation_in(const FileTexts& files, Paths paths, TerrainSettings settings = {}) {
  settings.file = std::move(paths);
  return read_elevation(settings, source_with(files));
}

Placement place_of_grid(const Elevation& land) { return land.placement.value_or(Placement{Vec2(-1), Vec2(-1)}); }

void expect_hills(const Elevation& land, double height, double tolerance, int rows = kHillSide) {
  ASSERT_EQ(glm::ivec2(land.heights.columns(), land.heights.rows()), glm::ivec2(kHillSide, rows));
  for (const glm::ivec2 at : {glm::ivec2(0, 0), {11, 0}, {39, 7}, {5, rows - 1}})
    EXPECT_NEAR(land.heights[at], height * hill_share(at.x, at.y), tolerance);
}

/// Its heights are `100 + x / 10`.
std::string sloping_grid(Vec2 corner, int side, double cell, double lift = 0) {
  std::string text =
      fmt::format("ncols {0} nrows {0} xllcorner {1} yllcorner {2} cellsize {3}\n", side, corner.x, corner.y, cell);
  for (int i = 0; i < side * side; ++i)
    text += fmt::format("{} ", lift + 100 + (corner.x + (i % side + 0.5) * cell) / 10);
  return text;
}

TEST(RawLayout, IsTheOneThatGivesSmoothLand) {
  const TerrainSettings ranged{.height_range = Interval{0, 200}};
  for (const bool is_big_endian : {false, true}) {
    for (const char* name : {"a.raw", "a.r32"}) {
      expect_hills(elevation_in({{name, hill_samples<float>(1, is_big_endian)}}, {name}, ranged), 200, 1e-3);
      expect_hills(elevation_in({{name, hill_samples<float>(900, is_big_endian)}}, {name}), 900, 1e-3);
      expect_hills(elevation_in({{name, hill_samples<std::uint32_t>(0x1p32, is_big_endian)}}, {name}, ranged), 200,
                   1e-3);
    }
  }
  const Elevation bytes = elevation_in({{"a.raw", hill_samples<std::uint8_t>(255)}}, {"a.raw"}, ranged);
  expect_hills(bytes, 200, 1);
  EXPECT_THAT(bytes.warnings, IsEmpty());
  expect_hills(elevation_in({{"a.raw", hill_samples<float>(900, false, 25)}}, {"a.raw"}, {.raw_columns = kHillSide}),
               900, 1e-3, 25);
}

TEST(RawLayout, NamesItsSettingWhenAnotherFits) {
  const FileTexts floats{{"a.raw", hill_samples<float>(900)}};
  EXPECT_THAT(elevation_in(floats, {"a.raw"}).warnings,
              ElementsAre(HasSubstr("80 by 80 of uint8; terrain.raw_samples")));
  EXPECT_THAT(elevation_in(floats, {"a.raw"}, {.raw_samples = "float32"}).warnings, IsEmpty());
  EXPECT_THAT(elevation_in(floats, {"a.raw"}, {.raw_samples = "uint8"}).warnings,
              ElementsAre(HasSubstr("looks like noise")));
  EXPECT_THAT([&] { elevation_in(floats, {"a.raw"}, {.raw_samples = "uint16"}); }, refuses("not a square of uint16"));
  EXPECT_THAT(
      elevation_in({{"a.raw", hill_samples<std::uint8_t>(255)}}, {"a.raw"}, {.raw_columns = kHillSide}).warnings,
      ElementsAre(HasSubstr("40 by 40 of uint8")));
  expect_hills(elevation_in({{"a.raw", hill_samples<std::int16_t>(-300)}}, {"a.raw"}, {.raw_samples = "int16"}), -300,
               1);
}

TEST(Fractions, SpanTheRangeThoughSomeOvershoot) {
  std::string bytes = hill_samples<float>(1);
  const std::array odd{1.0004F, 1.05F, -9999.0F};
  bytes.replace(4, sizeof odd, std::bit_cast<std::array<char, sizeof odd>>(odd).data(), sizeof odd);
  const Elevation land = elevation_in({{"a.r32", bytes}}, {"a.r32"}, {.height_range = Interval{0, 200}});
  expect_hills(land, 200, 1e-3);
  EXPECT_EQ(land.heights(1, 0), 200);
  EXPECT_NEAR(land.heights(2, 0), 210, 1e-3);
  EXPECT_TRUE(std::isnan(land.heights(3, 0)));
  EXPECT_THAT(
      elevation_in({{"a.r32", hill_samples<float>(900)}}, {"a.r32"}, {.height_range = Interval{0, 200}}).warnings,
      ElementsAre(HasSubstr("terrain.height_range is passed over")));
}

std::string exr_with(const std::vector<std::string>& channels, const std::string& hills) {
  const Imath::Box2i window({-3, 5}, {kHillSide - 4, kHillSide + 4});
  Imf::Header header(window, window);
  const std::string samples = hill_samples<float>(1);
  const std::string blank(samples.size(), 0);
  Imf::FrameBuffer frame;
  for (const std::string& name : channels) {
    header.channels().insert(name, Imf::Channel(Imf::FLOAT));
    frame.insert(name, Imf::Slice::Make(Imf::FLOAT, (name == hills ? samples : blank).data(), window));
  }
  Imf::StdOSStream stream;
  {
    Imf::OutputFile file(stream, header, 0);
    file.setFrameBuffer(frame);
    file.writePixels(kHillSide);
  }
  return stream.str();
}

TEST(Exr, GivesItsChannelOfHeights) {
  const TerrainSettings ranged{.height_range = Interval{0, 200}};
  for (const std::string& bytes :
       {exr_with({"Y"}, "Y"), exr_with({"A", "B", "G", "R"}, "R"), exr_with({"A", "land"}, "land"),
        exr_with({"View.Combined.B", "View.Combined.R"}, "View.Combined.R")})
    expect_hills(elevation_in({{"a.exr", bytes}}, {"a.exr"}, ranged), 200, 1e-3);
  EXPECT_THAT([] { elevation_in({{"a.exr", exr_with({"u", "w"}, "u")}}, {"a.exr"}); },
              refuses("its channels are u, w"));
  EXPECT_THAT([] { elevation_in({{"a.exr", exr_with({"Y"}, "Y").substr(0, 900)}}, {"a.exr"}); }, refuses("truncated"));
}

TEST(HeightUnit, ComesFromTheSettingThenTheFileThenItsCoordinates) {
  const std::string grid = "ncols 2 nrows 2 cellsize 500 14000 -9999 1000 1000";
  const std::string feet = R"(PROJCS["Plane",GEOGCS["NAD83",UNIT["Degree",0.0174533]],UNIT["Foot",0.3048]])";
  const auto read = [&](const std::string& system, const TerrainSettings& settings = {}) {
    return elevation_in({{"a.asc", grid}, {"a.PRJ", system}}, {"a.asc"}, settings);
  };
  const Elevation guessed = read(feet);
  EXPECT_EQ(place_of_grid(guessed).metres_per_unit, 0.3048);
  EXPECT_NEAR(guessed.heights(0, 0), 4267.2, 1e-3);
  EXPECT_TRUE(std::isnan(guessed.heights(1, 0)));
  EXPECT_THAT(guessed.warnings, ElementsAre(HasSubstr("terrain.height_unit")));

  const Elevation stated = read(feet + R"(,VERTCS["NAVD88",UNIT["Meter",1.0]])");
  EXPECT_EQ(place_of_grid(stated).metres_per_unit, 0.3048);
  EXPECT_EQ(stated.heights(0, 1), 1000);
  EXPECT_THAT(stated.warnings, IsEmpty());
  EXPECT_EQ(read(feet, {.height_unit = "metres"}).heights(0, 1), 1000);
  EXPECT_NEAR(read("", {.height_unit = "feet"}).heights(0, 1), 304.8, 1e-3);
  EXPECT_NEAR(read("Projection UTM\r\nZone 13\r\nZunits FEET\r\nUnits METERS\r\n").heights(0, 1), 304.8, 1e-3);
}

TEST(WorldFile, PlacesAPicture) {
  Grid<std::uint16_t> greys(3, 2);
  greys(0, 0) = 65535;
  const auto read = [&](const char* name, const char* text) {
    return elevation_in({{"a.png", encode_png(greys)}, {name, text}}, {"a.png"});
  };
  for (const Elevation& land : {read("a.pgw", "10\n0\n0\n-20\n405\n990\n"),
                                read("a.wld", "\xef\xbb\xbf 10,0\r\n0\r\n0\r\n-2E+01\r\n+405\r\n990")}) {
    EXPECT_EQ(place_of_grid(land).north_west, Vec2(405, 990));
    EXPECT_EQ(place_of_grid(land).spacing, Vec2(10, 20));
  }
  const Elevation upside_down = read("a.pngw", "10 0 0 20 405 970");
  EXPECT_EQ(place_of_grid(upside_down).north_west, Vec2(405, 990));
  EXPECT_EQ(upside_down.heights(0, 1), 95);
  EXPECT_TRUE(place_of_grid(read("a.pgw", "0.001 0 0 -0.001 9 48")).degrees);
  EXPECT_THAT([&] { read("a.pgw", "10 3 3 -10 0 0"); }, refuses("does not run east and north"));
  EXPECT_THAT([&] { read("a.pgw", "10 0 0"); }, refuses("six numbers"));
}

TEST(Mosaic, JoinsAListAFolderOrAnArchive) {
  FileTexts files{{"in/west.asc", sloping_grid({0, 0}, 4, 10)},
                  {"in/more/east.ASC", sloping_grid({40, 0}, 4, 10)},
                  {"in/readme.txt", "Tiles"}};
  const std::string archive = zip_all(files);
  files["all.zip"] = archive;
  files["twice.zip"] = zip_all({{"inner.zip", archive}});
  for (const Paths& paths : {Paths{"in"}, {"all.zip"}, {"twice.zip"}, {"in/more/east.ASC", "in/west.asc"}}) {
    const Elevation land = elevation_in(files, paths);
    EXPECT_THAT(land.heights.row(3), ElementsAre(100.5, 101.5, 102.5, 103.5, 104.5, 105.5, 106.5, 107.5));
    EXPECT_EQ(place_of_grid(land).north_west, Vec2(5, 35));
    EXPECT_THAT(land.warnings, IsEmpty());
  }
}

TEST(Mosaic, IsAsFineAsItsFinestTileAndTellsOfGaps) {
  const Elevation land = elevation_in({{"a.asc", sloping_grid({0, 0}, 8, 10)}, {"b.asc", sloping_grid({80, 40}, 8, 5)}},
                                      {"a.asc", "b.asc"});
  const Placement placement = place_of_grid(land);
  EXPECT_EQ(placement.spacing, Vec2(5));
  for (const int column : {3, 4, 11, 18, 19})
    EXPECT_NEAR(land.heights(column, 3), 100 + (placement.north_west.x + 5 * column) / 10, 1e-3) << column;
  EXPECT_TRUE(std::isnan(land.heights(20, 13)));
  EXPECT_THAT(land.warnings, ElementsAre(HasSubstr("leave gaps")));
}

TEST(Mosaic, RunsOnAcrossTheAntimeridian) {
  const Elevation land = elevation_in({{"S17E179.hgt", std::string(18, 1)}, {"S17W180.hgt", std::string(18, 1)}},
                                      {"S17W180.hgt", "S17E179.hgt"});
  EXPECT_EQ(land.heights.columns(), 5);
  EXPECT_EQ(place_of_grid(land).north_west, Vec2(179, -16));
}

TEST(Mosaic, NamesWhatCannotBeJoined) {
  const FileTexts files{{"a.asc", sloping_grid({0, 0}, 4, 10)},
                        {"mask.asc", sloping_grid({0, 0}, 4, 10, -90)},
                        {"far.asc", sloping_grid({9e5, 9e5}, 4, 10)},
                        {"b.raw", "12345678"},
                        {"N01E001.hgt", "12345678"},
                        {"in/readme.txt", "Tiles"}};
  EXPECT_THAT([&] { elevation_in(files, {"a.asc", "mask.asc"}); },
              refuses("same land, with different heights: mask.asc"));
  EXPECT_THAT([&] { elevation_in(files, {"a.asc", "far.asc"}); }, refuses("name only the tiles that you need"));
  EXPECT_THAT([&] { elevation_in(files, {"a.asc", "b.raw"}); }, refuses("does not say where it lies"));
  EXPECT_THAT([&] { elevation_in(files, {"a.asc", "N01E001.hgt"}); },
              refuses("coordinate system is not that of a.asc"));
  EXPECT_THAT([&] { elevation_in(files, {"in"}); }, refuses("holds no file that ends in .hgt"));
  EXPECT_THAT(elevation_in({{"in/a.asc", files.at("a.asc")}, {"in/b.raw", "12345678"}}, {"in"}).warnings,
              ElementsAre(HasSubstr("passed over (1), such as in/b.raw")));
}

}  // namespace
}  // namespace cardo
