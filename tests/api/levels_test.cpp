#include <set>
#include <span>

#include "api_support.hpp"

namespace cardo {
namespace {

constexpr const char* kLevelsRecipe = R"({"seed": 3, "size": 600})";
constexpr std::uint32_t kEverywhere = CARDO_VISIBLE | CARDO_LOD_EVERYWHERE;

std::size_t indices_on(const Mesh& mesh, std::uint32_t layers) {
  std::size_t count = 0;
  for (const cardo_part* part : std::span(mesh->parts, mesh->part_count))
    count += (part->layer & layers) != 0 ? part->index_count : 0;
  return count;
}

TEST(LevelsOfDetail, ChangeGroundAndPropsOnlyWithTheFlag) {
  const City city = City::generate(kLevelsRecipe);
  for (const std::uint32_t layer : {CARDO_TERRAIN, CARDO_STREET, CARDO_PROP}) {
    const std::size_t full = indices_on(city.mesh_chunk(0, 0, 0), layer);
    EXPECT_EQ(indices_on(city.mesh_chunk(0, 0, 2), layer), full);
    EXPECT_LE(indices_on(city.mesh_chunk(0, 0, 1, kEverywhere), layer), full);
    EXPECT_GT(indices_on(city.mesh_chunk(0, 0, 0, kEverywhere), layer), full);
    EXPECT_LT(indices_on(city.mesh_chunk(0, 0, 2, kEverywhere), layer), full / 2);
  }
}

TEST(LevelsOfDetail, AFarChunksGroundLastsAsLongAsItsMeshUnlessItIsAskedFor) {
  const City city = City::generate(kLevelsRecipe);
  const std::uint64_t forgotten = city.mesh_chunk(0, 0, 2, kEverywhere)->parts[0]->material;
  EXPECT_THAT(failure_of(CARDO_BAD_INPUT, [&] { city.material(forgotten); }), testing::HasSubstr("material"));
  EXPECT_GT(city.material(city.mesh_chunk(0, 0, 2, kEverywhere)->parts[0]->material).colour.width, 255);
  EXPECT_THAT(city.material(forgotten).name, testing::StartsWith("ground_"));
}

TEST(LevelsOfDetail, FarInstancesShareTheBuildingsAtlas) {
  const City city = City::generate(kLevelsRecipe);
  const Mesh mesh = city.mesh_chunk(0, 0, 2, kEverywhere | CARDO_INSTANCED);
  ASSERT_GT(mesh->instance_count, 20U);
  std::set<std::string> names;
  for (const cardo_instance& instance : std::span(mesh->instances, mesh->instance_count)) {
    const Mesh model = city.mesh_model(instance.model);
    ASSERT_EQ(model->part_count, 1U);
    names.insert(city.material(model->parts[0]->material).name);
  }
  EXPECT_THAT(names, testing::ElementsAre("far"));
}

TEST(LevelsOfDetail, AnEditedFarChunkIsThatOfTheRebuiltCity) {
  const std::string edit = R"({"op": "raise_land", "at": [150, 150], "radius": 60, "height": 6})";
  City edited = City::generate(kLevelsRecipe);
  edited.edit(edit);
  const City rebuilt = City::generate(R"({"seed": 3, "size": 600, "edits": [)" + edit + "]}");
  const Mesh first = edited.mesh_chunk(0, 0, 2, kEverywhere);
  const Mesh second = rebuilt.mesh_chunk(0, 0, 2, kEverywhere);
  EXPECT_EQ(indices_on(first, CARDO_VISIBLE), indices_on(second, CARDO_VISIBLE));
}

}  // namespace
}  // namespace cardo
