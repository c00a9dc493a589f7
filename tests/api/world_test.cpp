// The endless world, through the public headers alone.
#include <gmock/gmock.h>

#include <cardo/cardo.hpp>
#include <cmath>
#include <set>
#include <span>
#include <thread>

namespace cardo {
namespace {

using Tile = std::pair<int, int>;

constexpr const char* kWorldRecipe = R"({"seed": 5, "world": {"town_spacing": 1000}, "export": {"chunk_size": 200}})";
constexpr const char* kCountry =
    R"({"streets": {"method": "none"}, "vegetation": {"density": 0}, "export": {"chunk_size": 200}, "world": {"town_spacing": 1000}})";
constexpr std::size_t kAmple = 500'000'000;

std::string bytes_of(const Mesh& mesh) {
  std::string bytes;
  for (const cardo_part* part : std::span(mesh->parts, mesh->part_count)) {
    bytes += std::to_string(part->material);
    bytes.append(reinterpret_cast<const char*>(part->vertices), part->vertex_count * sizeof(cardo_vertex));
    bytes.append(reinterpret_cast<const char*>(part->indices), part->index_count * sizeof(uint16_t));
  }
  return bytes;
}

/// What a game would have on show.
struct Viewer {
  /// Streams until nothing more comes, and returns the tiles in the order that they came.
  std::vector<Tile> stand_at(double x, double y, double radius) {
    std::vector<Tile> built;
    for (bool more = true; more;) {
      more = false;
      for (const cardo_record* change : world.stream(x, y, radius)) {
        const Tile tile(static_cast<int>(cardo_number(change, "column")),
                        static_cast<int>(cardo_number(change, "row")));
        more = std::string_view(change->layer) == "built";
        EXPECT_TRUE(more ? shown.insert(tile).second : shown.erase(tile) == 1);
        (more ? built : evicted).push_back(tile);
      }
      EXPECT_LE(world.bytes(), budget);
    }
    return built;
  }

  const char* recipe;
  std::size_t budget;
  World world = World::open(recipe, budget);
  std::set<Tile> shown;
  std::vector<Tile> evicted;
};

TEST(WorldApi, ATileIsTheSameWhateverCameBefore) {
  World busy = World::open(kWorldRecipe, kAmple);
  std::thread streaming([&] { busy.stream(-300, 900, 400); });
  busy.mesh(3, 2);
  const Mesh first = busy.mesh(2, 2);
  streaming.join();
  const Mesh second = World::open(kWorldRecipe, 0, CARDO_VISIBLE, {.threads = 1}).mesh(2, 2);
  EXPECT_GT(first->part_count, 3);
  EXPECT_TRUE(bytes_of(first) == bytes_of(second));
  EXPECT_THAT(second->origin, testing::ElementsAre(500, 0, -500));
}

TEST(WorldApi, GivesFeaturesModelsAndMaterialsFarOut) {
  const World world = World::open(kWorldRecipe, kAmple, CARDO_VISIBLE | CARDO_INSTANCED);
  const Records buildings = world.find(5000, -5000, "building");
  ASSERT_FALSE(buildings.empty());
  EXPECT_NEAR(buildings[0]->points[0].x, 1'000'100, 200);
  EXPECT_NEAR(buildings[0]->points[0].y, -999'900, 200);
  EXPECT_FALSE(world.find(5000, -5000, "lane").empty());

  const Mesh mesh = world.mesh(5000, -5000);
  ASSERT_GT(mesh->instance_count, 0);
  EXPECT_GT(world.model(mesh->instances[0].model)->part_count, 0);
  EXPECT_GT(world.material(mesh->parts[0]->material)->colour.width, 0);
}

TEST(WorldApi, BuildsNearestFirstAndEvictsTheLeastRecentlyUsed) {
  Viewer roomy{kCountry, kAmple};
  const std::vector<Tile> built = roomy.stand_at(110, 70, 300);
  EXPECT_EQ(built.size(), 14);
  const auto gap = [](Tile tile) { return std::hypot(200 * tile.first - 10, 200 * tile.second + 30); };
  EXPECT_TRUE(std::ranges::is_sorted(built, {}, gap));
  EXPECT_THAT(roomy.stand_at(110, 70, 300), testing::IsEmpty());

  Viewer tight{kCountry, roomy.world.bytes()};
  tight.stand_at(110, 70, 300);
  tight.world.mesh(built.back().first, built.back().second);
  for (int x = -300; tight.evicted.empty(); x -= 200) tight.stand_at(x, 100, 50);
  EXPECT_EQ(tight.evicted[0], built[built.size() - 2]);
}

TEST(WorldApi, StopsAtTheNearestTilesThatFit) {
  Viewer viewer{kWorldRecipe, 9'000'000};
  const std::vector<Tile> built = viewer.stand_at(100, 100, 5000);
  EXPECT_THAT(viewer.shown, testing::AllOf(testing::Contains(Tile(0, 0)), testing::SizeIs(built.size())));
  EXPECT_LT(built.size(), 30);
  EXPECT_THAT(viewer.stand_at(100, 100, 5000), testing::IsEmpty());
}

TEST(WorldApi, AFlightOf100KmHoldsItsBudget) {
  Viewer viewer{kCountry, 12'000'000};
  for (int x = 0; x <= 100'000; x += 400) {
    viewer.stand_at(x + 100, 100, 50);
    ASSERT_TRUE(viewer.shown.contains({x / 200, 0}));
  }
  EXPECT_GT(viewer.evicted.size(), 200);
}

TEST(WorldApi, RefusesWhatItCannotDo) {
  const auto refuses = [](const char* words) { return testing::ThrowsMessage<Error>(testing::HasSubstr(words)); };
  EXPECT_THAT([] { World::open(R"({"preset": "island"})", kAmple); }, refuses("needs a bounded map"));
  EXPECT_THAT([] { World::open("{}", kAmple, 0); }, refuses("at least one layer"));
  World world = World::open("{}", kAmple);
  EXPECT_THAT([&] { world.mesh(INT32_MAX, INT32_MIN); }, refuses("beyond the edge"));
  EXPECT_THAT([&] { world.find(0, 0, "city"); }, refuses("its layers are"));
  EXPECT_THAT([&] { world.stream(0, 0, NAN); }, refuses("the radius"));
  EXPECT_THAT([&] { world.model(-1); }, refuses("no model"));
  EXPECT_THAT([&] { world.material(1000); }, refuses("no mesh"));
  EXPECT_TRUE(world.stream(1e300, 0, 1000).empty());
  const cardo_mesh* mesh = nullptr;
  EXPECT_EQ(cardo_world_mesh(nullptr, 0, 0, &mesh), CARDO_BAD_INPUT);
}

}  // namespace
}  // namespace cardo
