// A shared library, through its public headers alone.
#include <gmock/gmock.h>

#include <atomic>
#include <cardo/cardo.hpp>
#include <cmath>
#include <map>
#include <set>
#include <span>
#include <thread>

#include "api_support.hpp"

namespace cardo {
namespace {

using testing::HasSubstr;

constexpr const char* kRecipe = R"({"seed": 7, "size": 700, "export": {"chunk_size": 175}})";

std::pair<int, int> place_of(const cardo_record* chunk) {
  return {static_cast<int>(cardo_number(chunk, "column")), static_cast<int>(cardo_number(chunk, "row"))};
}

/// For each chunk, the sum of its corners in centimetres, which their order does not change.
std::map<std::pair<int, int>, long> fingerprints(const City& city) {
  std::map<std::pair<int, int>, long> sums;
  for (const cardo_record* chunk : city.find("chunk")) {
    const Mesh mesh = city.mesh_chunk(place_of(chunk).first, place_of(chunk).second, 1, CARDO_VISIBLE | CARDO_COLLIDER);
    long& sum = sums[place_of(chunk)];
    for (const cardo_part* part : std::span(mesh->parts, mesh->part_count)) {
      for (const uint16_t index : std::span(part->indices, part->index_count)) {
        for (const float value : part->vertices[index].position) sum += std::lround(100 * value);
      }
    }
  }
  return sums;
}

cardo_point behind(const cardo_record* entrance) {
  const double heading = cardo_number(entrance, "heading") * M_PI / 180;
  return {entrance->points[0].x - 0.8 * std::sin(heading), entrance->points[0].y - 0.8 * std::cos(heading), 0};
}

std::string text_of(const cardo_point& at) { return "[" + std::to_string(at.x) + "," + std::to_string(at.y) + "]"; }

TEST(Api, NamesTheCauseOfAFailureAndPrintsNothing) {
  testing::internal::CaptureStderr();
  City city = City::generate(kRecipe);
  const auto bad = [](auto work) { return failure_of(CARDO_BAD_INPUT, work); };
  EXPECT_THAT(bad([] { City::generate(R"({"sede": 1})"); }), HasSubstr("sede"));
  EXPECT_THAT(bad([] { City::generate("{}", {.settings = {"terrain.file=gone.png"}}); }), HasSubstr("gone.png"));
  EXPECT_THAT(bad([] { City::open("PK\3\4 cut short"); }), HasSubstr("damaged"));
  EXPECT_THAT(bad([&] { city.find("road"); }), HasSubstr("street"));
  EXPECT_THAT(bad([&] { city.find_at(NAN, 0); }), HasSubstr("not a number"));
  EXPECT_THAT(bad([&] { city.route("fly", {}, {}); }), HasSubstr("walk"));
  EXPECT_THAT(bad([&] { city.sample("ground", {1, 0, 0, 0}, 2, 2); }), HasSubstr("west"));
  EXPECT_THAT(bad([&] { city.mesh_chunk(INT32_MAX, 0); }), HasSubstr("no chunk"));
  EXPECT_THAT(bad([&] { city.mesh_chunk(0, 0, 3); }), HasSubstr("level of detail"));
  EXPECT_THAT(bad([&] { city.mesh_model(123456789); }), HasSubstr("no model"));
  EXPECT_THAT(bad([&] { city.material(987654321); }), HasSubstr("material"));
  EXPECT_THAT(bad([&] { city.edit(R"({"op": "flood"})"); }), HasSubstr("flood"));
  EXPECT_THAT(bad([&] { city.export_to("city.glb", {.settings = {"seed=2"}}); }), HasSubstr("export."));
  EXPECT_THAT(failure_of(CARDO_CANNOT_WRITE, [&] { city.export_to("/dev/null/city.svg"); }), HasSubstr("/dev/null"));
  EXPECT_THAT(failure_of(CARDO_REFUSED, [&] { city.undo(); }), HasSubstr("undo"));
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
}

TEST(Api, RefusesNullsAndUnsizedOptions) {
  const City city = City::generate(R"({"size": 300})");
  cardo_city* made = city.get();
  EXPECT_EQ(cardo_generate(nullptr, nullptr, &made), CARDO_BAD_INPUT);
  EXPECT_EQ(made, nullptr);
  const cardo_options unsized{};
  EXPECT_EQ(cardo_generate("{}", &unsized, &made), CARDO_BAD_INPUT);
  EXPECT_THAT(cardo_error(), HasSubstr("struct_size"));
  const cardo_records* records = nullptr;
  EXPECT_EQ(cardo_find(nullptr, "lot", nullptr, &records), CARDO_BAD_INPUT);
  EXPECT_EQ(cardo_find(city.get(), "lot", nullptr, nullptr), CARDO_BAD_INPUT);
  EXPECT_EQ(cardo_text(nullptr, "use"), nullptr);
  std::thread([] { EXPECT_STREQ(cardo_error(), ""); }).join();
}

TEST(Api, ReportsProgressAndCancels) {
  std::set<std::string> stages;
  City::generate(kRecipe, {.progress = [&](std::string_view stage, double done) {
                   stages.emplace(stage);
                   return done >= 0 && done <= 1;
                 }});
  EXPECT_THAT(stages, testing::IsSupersetOf({"terrain", "streets", "lots", "buildings"}));
  for (const std::string& last : stages) {
    const Options options{.progress = [&](std::string_view stage, double /*done*/) { return stage != last; }};
    EXPECT_NE(failure_of(CARDO_CANCELLED, [&] { City::generate(kRecipe, options); }), "no failure");
  }
}

TEST(Api, SaysWhatIsAtAPlace) {
  const City city = City::generate(kRecipe);
  for (const cardo_record* entrance : city.find("entrance")) {
    const Records found = city.find_at(behind(entrance).x, behind(entrance).y);
    ASSERT_EQ(found.size(), 3);
    EXPECT_EQ(found[0]->id, entrance->id);
    EXPECT_EQ(cardo_number(found[0], "lot"), found[1]->id);
    EXPECT_EQ(cardo_number(found[1], "block"), found[2]->id);
  }
  for (const cardo_record* lane : city.find("lane")) {
    const cardo_point& at = lane->points[lane->point_count / 2];
    const Records found = city.find_at(at.x, at.y);
    ASSERT_FALSE(found.empty());
    EXPECT_STREQ(found[0]->layer, "street");
    EXPECT_NEAR(city.sample("surface", {at.x, at.y, at.x, at.y}, 1, 1)[0], at.z + 0.12, 0.02);
  }
  EXPECT_TRUE(city.find_at(5000, 0).empty());
  EXPECT_LT(city.find("building", cardo_box{0, 0, 100, 100}).size(), city.find("building").size() / 4);
}

TEST(Api, RoutesKeepToTheStreets) {
  const City city = City::generate(kRecipe);
  const Records doors = city.find("entrance");
  for (std::size_t i = 1; i < doors.size(); i += 23) {
    for (const char* mode : {"walk", "drive"}) {
      const cardo_point& goal = doors[i]->points[0];
      const Records route = city.route(mode, doors[0]->points[0], goal);
      ASSERT_EQ(route.size(), 1) << mode << text_of(goal);
      const std::span points(route[0]->points, route[0]->point_count);
      EXPECT_LT(std::hypot(points.back().x - goal.x, points.back().y - goal.y), 60);
      for (std::size_t k = 1; k < points.size(); ++k) {
        const cardo_point middle{(points[k].x + points[k - 1].x) / 2, (points[k].y + points[k - 1].y) / 2, 0};
        const Records found = city.find_at(middle.x, middle.y);
        EXPECT_TRUE(!found.empty() && found[0]->layer == std::string("street")) << mode << text_of(middle);
      }
    }
  }
  const City wild = City::generate(R"({"size": 300, "streets": {"method": "none"}})");
  EXPECT_TRUE(wild.route("drive", {}, {50, 0, 0}).empty());
  EXPECT_EQ(wild.find("spawn").size(), 1);
}

TEST(Api, AnEditListsEveryChunkThatChanged) {
  City city = City::generate(kRecipe);
  const auto first = fingerprints(city);
  const std::string start = R"({"at": )" + text_of(behind(city.find("entrance")[40])) + R"(, "op": )";
  auto before = first;
  for (const std::string op : {R"("set_building", "height": 90)", R"("set_block", "use": "park")"}) {
    std::set<std::pair<int, int>> listed;
    for (const cardo_record* chunk : city.edit(start + op + "}")) listed.insert(place_of(chunk));
    EXPECT_LE(listed.size(), first.size() / 2);
    const auto after = fingerprints(city);
    EXPECT_NE(after, before);
    for (const auto& [chunk, sum] : after) EXPECT_TRUE(sum == before[chunk] || listed.contains(chunk));
    before = after;
  }
  EXPECT_EQ(City::generate(cardo_text(city.find("city")[0], "recipe")).hash(), city.hash());
  city.undo();
  city.undo();
  EXPECT_EQ(fingerprints(city), first);
}

TEST(Api, MeshesOnSomeThreadsWhileAnotherEdits) {
  City city = City::generate(kRecipe);
  const auto first = fingerprints(city);
  const std::string edit =
      R"({"op": "set_block", "use": "park", "at": )" + text_of(behind(city.find("entrance")[40])) + "}";
  std::atomic<int> readers = 2;
  const auto read = [&] {
    EXPECT_EQ(fingerprints(city).size(), first.size());
    EXPECT_FALSE(city.find("turn").empty());
    --readers;
  };
  const std::jthread one(read);
  const std::jthread two(read);
  while (readers > 0) {
    city.edit(edit);
    city.undo();
    std::this_thread::yield();
  }
  EXPECT_EQ(fingerprints(city), first);
}

TEST(Api, EverySettingTakesItsOwnDefault) {
  const cardo_records* declared = nullptr;
  ASSERT_EQ(cardo_settings(R"({"size": 500})", &declared), CARDO_OK);
  Options options;
  for (const cardo_record* setting : Records(declared)) {
    if (const std::string value = cardo_text(setting, "default"); !value.empty())
      options.settings.push_back(cardo_text(setting, "key") + ("=" + value));
  }
  EXPECT_GT(options.settings.size(), 100);
  EXPECT_EQ(City::generate("{}", options).hash(), City::generate(R"({"size": 500})").hash());
}

}  // namespace
}  // namespace cardo
