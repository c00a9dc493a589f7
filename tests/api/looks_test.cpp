#include <span>
#include <string>

#include "api_support.hpp"

namespace cardo {
namespace {

std::string model_of(const City& city, const Options& options = {}) {
  const Files files = city.export_to_memory("a.glb", options);
  return {static_cast<const char*>(files->items[0].bytes), files->items[0].size};
}

TEST(Looks, OfAnExportHoldForThatCallAlone) {
  const Options looks{.settings = {"scene.time=22", "scene.season=winter", R"(props.models=[["lamp", "none"]])"}};
  const City city = City::generate(R"({"size": 300})");
  const std::string usual = model_of(city);
  const std::string dressed = model_of(city, looks);
  EXPECT_TRUE(dressed != usual);
  EXPECT_TRUE(dressed == model_of(City::generate(R"({"size": 300})", looks)));
  EXPECT_TRUE(model_of(city) == usual);
}

TEST(Looks, GiveMaterialsReliefAndLightThemAtNight) {
  for (const bool is_night : {false, true}) {
    const City city = City::generate(R"({"size": 400})", {.settings = {is_night ? "scene.time=23" : "scene.time=12"}});
    const Mesh mesh = city.mesh_chunk(0, 0, 1);
    int reliefs = 0;
    int lit = 0;
    for (const cardo_part* part : std::span(mesh->parts, mesh->part_count)) {
      const cardo_material& material = city.material(part->material);
      reliefs += material.normal.width > 0 ? 1 : 0;
      lit += part->layer == CARDO_BUILDING && material.emissive.width > 0 && material.glow > 0 ? 1 : 0;
    }
    EXPECT_GT(reliefs, 5);
    EXPECT_EQ(lit > 0, is_night);
  }
}

}  // namespace
}  // namespace cardo
