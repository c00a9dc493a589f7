// Only for the core library, which has no modules.
#include "api_support.hpp"

namespace cardo {
namespace {

using namespace std::string_literals;

auto names_module(const std::string& name) { return testing::HasSubstr("the module \"" + name + "\""); }

std::string refusal_of_input(const std::string& key, const std::string& name, const std::string& bytes) {
  const Options options{.settings = {key + "=" + name}, .files = {{name.c_str(), bytes.data(), bytes.size()}}};
  return failure_of(CARDO_BAD_INPUT, [&] { City::generate(R"({"size": 300})", options); });
}

TEST(Core, NamesTheModuleThatAnInputNeeds) {
  EXPECT_THAT(refusal_of_input("terrain.file", "a.png", "\x89PNG\r\n\x1a\n...."), names_module("images"));
  EXPECT_THAT(refusal_of_input("districts.map", "a.jpg", "\xff\xd8\xff\xe0...."), names_module("images"));
  EXPECT_THAT(refusal_of_input("terrain.file", "a.tif", "II*\0...."s), names_module("geotiff"));
  EXPECT_THAT(refusal_of_input("terrain.file", "a.exr", "\x76\x2f\x31\x01...."), names_module("exr"));
  for (const char* place : {"a.osm", "a.shp", "a.geojson"})
    EXPECT_THAT(refusal_of_input("osm.file", place, "...."), names_module("places"));
  EXPECT_THAT(refusal_of_input("buildings.kit", "a.obj", "v 0 0 0"), names_module("models"));
  EXPECT_THAT(refusal_of_input("scene.fonts", "a.ttf", "...."), names_module("fonts"));
}

TEST(Core, NamesTheModuleThatAnOutputNeeds) {
  const City city = City::generate(R"({"size": 200})");
  const auto refusal = [&](const std::string& name, const Options& options = {}) {
    return failure_of(CARDO_BAD_INPUT, [&] { city.export_to_memory(name, options); });
  };
  EXPECT_THAT(refusal("a.heightmap.png"), names_module("images"));
  EXPECT_THAT(refusal("a.glb", {.settings = {"export.compression=meshopt"}}), names_module("meshopt"));
  EXPECT_THAT(refusal("a.png"), names_module("render"));
}

}  // namespace
}  // namespace cardo
