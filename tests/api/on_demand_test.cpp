// A city on demand gives the answers of one that is made at once.
#include <cstdint>
#include <set>
#include <span>
#include <thread>
#include <tuple>

#include "api_support.hpp"

namespace cardo {
namespace {

template <typename T>
void add_bytes(const T* items, std::size_t count, std::string& bytes) {
  bytes.append(reinterpret_cast<const char*>(items), count * sizeof(T));
}

std::string bytes_of_chunk(const City& city, const cardo_record* chunk, int lod) {
  const Mesh mesh =
      city.mesh_chunk(static_cast<int>(cardo_number(chunk, "column")), static_cast<int>(cardo_number(chunk, "row")),
                      lod, CARDO_VISIBLE | CARDO_COLLIDER | CARDO_INSTANCED | CARDO_LOD_EVERYWHERE);
  std::string bytes;
  for (const cardo_part* part : std::span(mesh->parts, mesh->part_count)) {
    add_bytes(part->vertices, part->vertex_count, bytes);
    add_bytes(part->indices, part->index_count, bytes);
  }
  add_bytes(mesh->instances, mesh->instance_count, bytes);
  return bytes;
}

auto features_of_box(const City& city, const cardo_box& box) {
  std::vector<std::tuple<std::string, std::uint64_t, double, std::string>> features;
  for (const char* layer : {"street", "block", "lot", "building", "tree", "prop"}) {
    for (const cardo_record* record : city.find(layer, box)) {
      std::string points;
      add_bytes(record->points, record->point_count, points);
      features.emplace_back(layer, record->id, static_cast<double>(record->property_count), points);
    }
  }
  return features;
}

std::vector<std::string> warnings_of(const City& city) {
  std::vector<std::string> messages;
  for (const cardo_record* record : city.find("warning")) messages.emplace_back(cardo_text(record, "message"));
  return messages;
}

TEST(OnDemand, GivesTheSameChunksAndFeaturesInAnyOrder) {
  for (const std::string preset : {"river-city", "downtown", "suburb", "noise-grid"}) {
    const std::string recipe =
        R"({"seed": 5, "size": 900, "export": {"chunk_size": 225}, "preset": ")" + preset + "\"}";
    const City whole = City::generate(recipe);
    const City lazy = City::generate(recipe, {.on_demand = true});
    const Records chunks = whole.find("chunk");
    for (std::size_t i = 0; i < chunks.size(); i += 2) {
      const cardo_record* chunk = chunks[i * 7 % chunks.size()];
      const int lod = static_cast<int>(i % 3);
      EXPECT_TRUE(bytes_of_chunk(lazy, chunk, lod) == bytes_of_chunk(whole, chunk, lod)) << preset << i;
    }
    for (const cardo_box& box : {cardo_box{-130, -90, 75, 110}, cardo_box{300, -520, 520, -210}})
      EXPECT_TRUE(features_of_box(lazy, box) == features_of_box(whole, box)) << preset;
    EXPECT_GT(features_of_box(lazy, {-130, -90, 75, 110}).size(), 30U);
    EXPECT_EQ(lazy.hash(), whole.hash());
  }
}

TEST(OnDemand, DesignsTheRestOnlyWhenTheWholeCityIsNeeded) {
  constexpr const char* kOwnRecipe = R"({"seed": 5, "size": 700})";
  constexpr const char* kEdit = R"({"op": "raise_land", "at": [50, 50], "radius": 60, "height": 3})";
  std::set<std::string> stages;
  const Options options{
      .progress = [&](std::string_view stage, double /*done*/) { return stages.emplace(stage), true; },
      .on_demand = true};
  City lazy = City::generate(kOwnRecipe, options);
  lazy.mesh_chunk(0, 0);
  EXPECT_TRUE(lazy.find("edit").size() + lazy.find("warning").size() == 0);
  EXPECT_FALSE(stages.contains("buildings"));

  const Options cancelling{.progress = [](std::string_view stage, double /*done*/) { return stage != "buildings"; }};
  failure_of(CARDO_CANCELLED, [&] { lazy.edit(kEdit, cancelling); });
  lazy.edit(kEdit, options);
  EXPECT_TRUE(stages.contains("buildings"));
  City whole = City::generate(kOwnRecipe);
  whole.edit(kEdit);
  EXPECT_EQ(lazy.hash(), whole.hash());
}

TEST(OnDemand, GivesTheSameCityAndWarningsWhereAllMustBeMadeAtOnce) {
  for (const char* recipe : {R"({"size": 500, "edits": [{"op": "remove_building", "at": [9000, 0]}]})",
                             R"({"size": 500, "hash": "0123456789abcdef"})",
                             R"({"size": 200, "terrain": {"template": "mountains", "relief": 900}})",
                             R"({"size": 500, "buildings": {"density": 0}})"}) {
    const City whole = City::generate(recipe);
    const City lazy = City::generate(recipe, {.on_demand = true});
    EXPECT_EQ(warnings_of(lazy), warnings_of(whole)) << recipe;
    EXPECT_EQ(lazy.hash(), whole.hash()) << recipe;
  }
}

TEST(OnDemand, IsMeshedFromSeveralThreadsWhileAnotherCompletesIt) {
  constexpr const char* kOwnRecipe = R"({"seed": 6, "size": 800, "export": {"chunk_size": 200}})";
  const City whole = City::generate(kOwnRecipe);
  const City lazy = City::generate(kOwnRecipe, {.on_demand = true});
  const Records chunks = whole.find("chunk");
  std::vector<std::string> meshes(4);
  {
    std::vector<std::jthread> threads(meshes.size());
    for (std::size_t i = 0; i < meshes.size(); ++i)
      threads[i] = std::jthread([&, i] { meshes[i] = bytes_of_chunk(lazy, chunks[5 + i], 1); });
    EXPECT_EQ(lazy.hash(), whole.hash());
  }
  for (std::size_t i = 0; i < meshes.size(); ++i) EXPECT_TRUE(meshes[i] == bytes_of_chunk(whole, chunks[5 + i], 1));
}

}  // namespace
}  // namespace cardo
