#include <unistd.h>

#include <cmath>
#include <cstring>
#include <tuple>

#include "api_support.hpp"

namespace cardo {
namespace {

/// Calls a function with each pointer in turn as null. That must be refused, unless its place is among `optional`.
template <typename... Parameters, typename... Arguments>
void try_nulls(const char* name, cardo_status (*function)(Parameters...), const std::vector<int>& optional,
               Arguments... arguments) {
  constexpr int kCount = sizeof...(Parameters);
  for (int null = 0; null < kCount; ++null) {
    std::tuple<Parameters...> given(arguments...);
    int place = 0;
    bool is_pointer = false;
    const auto blank = [&]<typename Parameter>(Parameter& value) {
      if constexpr (std::is_pointer_v<Parameter>) {
        if (place == null) std::tie(value, is_pointer) = std::pair(nullptr, true);
      }
      ++place;
    };
    std::apply([&](Parameters&... values) { (blank(values), ...); }, given);
    if (!is_pointer) continue;
    const bool is_optional = std::ranges::count(optional, null) > 0;
    EXPECT_EQ(std::apply(function, given), is_optional ? CARDO_OK : CARDO_BAD_INPUT) << name << ", argument " << null;
  }
}

/// Frees whatever a call has stored.
template <typename Result>
class Output {
 public:
  explicit Output(void (*free)(Result*)) : free_(free) {}
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() { free_(result_); }

  Result** place() { return &result_; }
  Result* get() const { return result_; }

 private:
  void (*free_)(Result*);
  Result* result_ = nullptr;
};

constexpr const char* kHamlet = R"({"size": 200, "terrain": {"method": "flat", "water": "none"}})";
constexpr const char* kRaise = R"({"op": "raise_land", "at": [0, 0], "radius": 40, "height": 0.5})";

Output<const cardo_records> records() { return Output<const cardo_records>(cardo_records_free); }
Output<const cardo_mesh> mesh() { return Output<const cardo_mesh>(cardo_mesh_free); }

TEST(NullPointers, AreRefusedByEachFunctionOfACity) {
  const cardo_options options{.struct_size = sizeof(cardo_options)};
  const cardo_box box{-50, -50, 50, 50};
  const cardo_point point{0, 0, 0};
  float value = 0;
  const cardo_material* material = nullptr;
  Output<cardo_city> made(cardo_city_free);
  ASSERT_EQ(cardo_generate(kHamlet, nullptr, made.place()), CARDO_OK);
  cardo_city* city = made.get();

  try_nulls("generate", cardo_generate, {1}, kHamlet, &options, Output<cardo_city>(cardo_city_free).place());
  try_nulls("open", cardo_open, {2}, kHamlet, std::strlen(kHamlet), &options,
            Output<cardo_city>(cardo_city_free).place());
  try_nulls("find", cardo_find, {2}, city, "street", &box, records().place());
  try_nulls("find_at", cardo_find_at, {}, city, 0.0, 0.0, records().place());
  try_nulls("route", cardo_route, {}, city, "walk", &point, &point, records().place());
  try_nulls("settings", cardo_settings, {0}, "{}", records().place());
  try_nulls("sample", cardo_sample, {}, city, "ground", &box, 1, 1, &value);
  try_nulls("edit", cardo_edit, {2, 3}, city, kRaise, &options, records().place());
  try_nulls("undo", cardo_undo, {1}, city, records().place());
  ASSERT_EQ(cardo_edit(city, kRaise, nullptr, nullptr), CARDO_OK);
  try_nulls("remove_edit", cardo_remove_edit, {2, 3}, city, 0, &options, records().place());
  try_nulls("mesh_chunk", cardo_mesh_chunk, {}, city, 0, 0, 1, CARDO_VISIBLE, mesh().place());
  try_nulls("mesh_model", cardo_mesh_model, {}, city, 0, mesh().place());
  try_nulls("get_material", cardo_get_material, {}, city, 0, &material);
  const std::string path = testing::TempDir() + "cardo-null-" + std::to_string(getpid()) + ".svg";
  try_nulls("export", cardo_export, {2}, city, path.c_str(), &options);
  std::remove(path.c_str());
  try_nulls("export_to_memory", cardo_export_to_memory, {2}, city, "a.svg", &options,
            Output<const cardo_files>(cardo_files_free).place());
}

TEST(NullPointers, AreRefusedByEachFunctionOfAWorld) {
  const cardo_options options{.struct_size = sizeof(cardo_options)};
  const cardo_material* material = nullptr;
  Output<cardo_world> made(cardo_world_free);
  try_nulls("world_open", cardo_world_open, {3}, "{}", CARDO_VISIBLE, std::size_t{1} << 28U, &options,
            Output<cardo_world>(cardo_world_free).place());
  ASSERT_EQ(cardo_world_open("{}", CARDO_VISIBLE, std::size_t{1} << 28U, nullptr, made.place()), CARDO_OK);
  cardo_world* world = made.get();
  try_nulls("world_stream", cardo_world_stream, {}, world, 0.0, 0.0, 100.0, records().place());
  try_nulls("world_mesh", cardo_world_mesh, {}, world, 0, 0, mesh().place());
  try_nulls("world_find", cardo_world_find, {}, world, 0, 0, "street", records().place());
  try_nulls("world_model", cardo_world_model, {}, world, 0, mesh().place());
  try_nulls("world_material", cardo_world_material, {}, world, 0, &material);
}

TEST(NullPointers, AreRefusedByEachFunctionOfATraffic) {
  const City city = City::generate(kHamlet);
  const World world = World::open("{}", 1);
  const Traffic traffic(city);
  const cardo_obstacle obstacle{};
  const cardo_point eye{};
  cardo_agent agent{};
  cardo_signal signal{};
  cardo_instance instance{};
  std::size_t count = 0;
  try_nulls("open", cardo_traffic_open, {}, city.get(), 1, 1, Output<cardo_traffic>(cardo_traffic_free).place());
  try_nulls("world", cardo_world_traffic, {}, world.get(), 1, 1, Output<cardo_traffic>(cardo_traffic_free).place());
  try_nulls("focus", cardo_traffic_focus, {}, traffic.get(), 0.0, 0.0, 1.0);
  try_nulls("obstacles", cardo_traffic_obstacles, {}, traffic.get(), &obstacle, 1U);
  try_nulls("step", cardo_traffic_step, {}, traffic.get(), 1.0);
  try_nulls("agents", cardo_traffic_agents, {}, traffic.get(), &agent, 1U, &count);
  try_nulls("signals", cardo_traffic_signals, {}, traffic.get(), &signal, 1U, &count);
  try_nulls("instances", cardo_traffic_instances, {}, traffic.get(), &eye, 9.0, &instance, 1U, &count);
  cardo_traffic_free(nullptr);
}

TEST(NullPointers, MeanNothingToTheRest) {
  const cardo_record record{};
  EXPECT_EQ(cardo_text(nullptr, "name"), nullptr);
  EXPECT_EQ(cardo_text(&record, nullptr), nullptr);
  EXPECT_TRUE(std::isnan(cardo_number(nullptr, "name")));
  EXPECT_TRUE(std::isnan(cardo_number(&record, nullptr)));
  EXPECT_EQ(cardo_world_bytes(nullptr), 0U);
  cardo_city_free(nullptr);
  cardo_records_free(nullptr);
  cardo_mesh_free(nullptr);
  cardo_files_free(nullptr);
  cardo_world_free(nullptr);
  cardo_world_material_free(nullptr);
}

}  // namespace
}  // namespace cardo
