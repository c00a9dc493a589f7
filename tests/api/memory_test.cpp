// Inputs from memory and outputs to it, in the forms that need no module.
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <span>
#include <sstream>

#include "api_support.hpp"

namespace cardo {
namespace {

using namespace std::string_literals;

constexpr const char* kPyramid = R"({"meshes": [{"positions": [0,0,9, 9,0,9, 9,0,0, 0,0,0, 4,8,4],
    "indices": [0,1,4, 1,2,4, 2,3,4, 3,0,4], "uvs": [0,1, 1,1, 0,1, 1,1, 0.5,0], "texture": "red.ppm"}]})";

std::set<std::string> texts_of(const City& city, const std::string& layer, const char* property) {
  std::set<std::string> texts;
  for (const cardo_record* record : city.find(layer)) texts.emplace(cardo_text(record, property));
  return texts;
}

TEST(Memory, GivesHeightmaps) {
  const std::map<std::string, std::string> files{{"maps\\land.asc", "ncols 2 nrows 2 cellsize 500 40 40 20 20"},
                                                 {"maps/land.pgm", "P5 2 2 100 \x28\x28\x14\x14"},
                                                 {"maps/land.r16", std::string(4, 0x66) + std::string(4, 0x33)}};
  for (const std::string ending : {"asc", "pgm", "r16"}) {
    Options options{.settings = {"size=500", "terrain.file=maps/land." + ending}, .files = in_memory(files)};
    if (ending != "asc") options.settings.emplace_back("terrain.height_range=[0,100]");
    const City city = City::generate("{}", options);
    const std::vector<float> heights = city.sample("ground", {-250, -250, 250, 250}, 1, 2);
    EXPECT_NEAR(heights[0], 20, 1) << ending;
    EXPECT_NEAR(heights[1], 40, 1) << ending;
    EXPECT_EQ(City::open(exported(city, "city.cardo")).hash(), city.hash()) << ending;
  }
}

TEST(Memory, GivesPaintedMaps) {
  const std::map<std::string, std::string> files{{"bay.ppm", "P6 4 1 255 \0\0\xff"s + std::string(9, '\xff')}};
  const City city = City::generate(R"({"size": 600, "terrain": {"method": "flat", "water_map": "bay.ppm"}})",
                                   {.files = in_memory(files)});
  const std::vector<float> shore = city.sample("shore", {-280, 0, 280, 0}, 2, 1);
  EXPECT_LT(shore[0], 0);
  EXPECT_GT(shore[1], 0);
}

TEST(Memory, GivesKitsAsAListOrAFolder) {
  const std::map<std::string, std::string> files{{"kit.json", R"({"buildings": ["models/pyramid.mesh.json"]})"},
                                                 {"models/pyramid.mesh.json", kPyramid},
                                                 {"models/red.ppm", "P6 1 1 255 \xff\1\2"}};
  for (const std::string kit : {"kit.json", "models"}) {
    const City city = City::generate(R"({"size": 400, "civic": {"buildings": "none"}})",
                                     {.settings = {"buildings.kit=" + kit}, .files = in_memory(files)});
    const City again = City::open(exported(city, "city.cardo"));
    EXPECT_THAT(texts_of(again, "building", "style"), testing::ElementsAre("pyramid"));
    EXPECT_TRUE(city.find("warning").empty());
    const Mesh mesh = again.mesh_chunk(0, 0, 1, CARDO_BUILDING);
    EXPECT_TRUE(std::ranges::any_of(std::span(mesh->parts, mesh->part_count), [&](const cardo_part* part) {
      const cardo_image texture = again.material(part->material).colour;
      return texture.width == 1 && texture.pixels[0] == 255 && texture.pixels[2] == 2;
    }));
  }
}

TEST(Memory, TakesTheSameFilesAsTheDisk) {
  const City city = City::generate(R"({"size": 300})");
  const std::filesystem::path folder = testing::TempDir() + "cardo-memory-" + std::to_string(getpid());
  for (const char* name : {"c.json", "c.cardo", "c.layout.json", "c.svg", "c.glb", "c.gltf", "c.obj"}) {
    const Files files = city.export_to_memory(folder / name);
    ASSERT_FALSE(std::filesystem::exists(folder));
    EXPECT_EQ(files->items[0].name, folder / name);
    std::filesystem::create_directory(folder);
    city.export_to(folder / name);
    for (const cardo_file& file : std::span(files->items, files->count)) {
      const std::string written = (std::ostringstream() << std::ifstream(file.name, std::ios::binary).rdbuf()).str();
      EXPECT_GT(file.size, 0U) << file.name;
      EXPECT_TRUE(written == std::string_view(static_cast<const char*>(file.bytes), file.size)) << file.name;
    }
    const auto is_file = [](const std::filesystem::directory_entry& entry) { return entry.is_regular_file(); };
    EXPECT_EQ(std::ranges::count_if(std::filesystem::recursive_directory_iterator(folder), is_file), files->count);
    std::filesystem::remove_all(folder);
  }
  EXPECT_EQ(City::open(exported(city, "c.json")).hash(), city.hash());
}

}  // namespace
}  // namespace cardo
