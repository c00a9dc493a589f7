#include "model/records/plan_hash.hpp"

#include <functional>
#include <map>

#include "formats/files.hpp"
#include "formats/saved/city_source.hpp"
#include "formats/saved/saved_city.hpp"
#include "model/records/released_hash.hpp"
#include "support/real_map_support.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

const City& hashed_village() {
  static const City city = city_with({"size=400"});
  return city;
}

std::string hash_after(const std::function<void(City&)>& change) {
  City city = hashed_village();
  change(city);
  return plan_hash(city);
}

TEST(PlanHash, SeesWhatTheReleasedHashMissed) {
  const std::map<std::string, std::function<void(City&)>> changes{
      {"storey", [](City& city) { city.network.streets[0].storey = Storey::Tunnel; }},
      {"one way", [](City& city) { city.network.streets[0].one_way = true; }},
      {"wall colour", [](City& city) { city.buildings[0].wall_colour = 0; }},
      {"roof colour", [](City& city) { city.buildings[0].roof_colour = 0; }},
      {"lot", [](City& city) { ++city.buildings[0].lot; }},
      {"block seed", [](City& city) { ++city.buildings[0].block_seed; }},
      {"centrality", [](City& city) { city.buildings[0].centrality += 1e-9; }},
      {"siting", [](City& city) { city.lots[0].siting = Siting::Filling; }},
      {"a block's choice", [](City& city) { city.blocks[0].choices.lot_size = 2; }},
      {"a block's frontage", [](City& city) { city.blocks[0].shape.tags[0][0] ^= 1U; }},
      {"rank", [](City& city) { city.districts.edit().rank.samples()(1, 1) += 1; }}};
  std::map<std::string, std::string> causes{{plan_hash(hashed_village()), "nothing"}};
  for (const auto& [name, change] : changes) {
    City city = hashed_village();
    change(city);
    const auto [earlier, is_new] = causes.emplace(plan_hash(city), name);
    EXPECT_TRUE(is_new) << name << " hashes like " << earlier->second;
    EXPECT_EQ(released_hash(city), released_hash(hashed_village())) << name;
  }
}

TEST(PlanHash, PassesOverHowThePlanWasMade) {
  const auto note = [](City& city) {
    city.skipped.push_back({0, "there is no street"});
    ++city.network.score.attempts;
    ++city.empty_cells[0];
  };
  EXPECT_EQ(hash_after(note), plan_hash(hashed_village()));
}

TEST(PlanHash, HasOneZero) {
  EXPECT_EQ(hash_after([](City& city) { city.buildings[0].centrality = 0.0; }),
            hash_after([](City& city) { city.buildings[0].centrality = -0.0; }));
}

TEST(PlanHash, TakesAPlanThatCannotBeSaved) {
  EXPECT_NE(hash_after([](City& city) { city.network.streets[0].heights.clear(); }), plan_hash(hashed_village()));
}

/// Comparing whole features also finds a member that its record leaves out.
void expect_to_survive_saving(const City& city, const Inputs& inputs) {
  const City opened = open_city(save_city(city, inputs)).city;
  EXPECT_EQ(plan_hash(opened), plan_hash(city));
  EXPECT_TRUE(opened.network.streets == city.network.streets);
  EXPECT_TRUE(opened.blocks == city.blocks);
  EXPECT_TRUE(opened.lots == city.lots);
  EXPECT_TRUE(opened.buildings == city.buildings);
}

TEST(PlanHash, SurvivesSaving) {
  expect_to_survive_saving(hashed_village(), {});
  expect_to_survive_saving(small_town().city(), small_town().inputs());
}

TEST(PlanHash, SurvivesSavingTextThatIsNotUtf8) {
  City city = hashed_village();
  city.buildings[0].tag = "caf\xe9";
  EXPECT_EQ(plan_hash(open_city(save_city(city, {})).city), plan_hash(city));
}

TEST(PlanHash, DoesNotDependOnWhereFilesAre) {
  const auto hash_in = [](const std::string& folder) {
    const Scratch scratch;
    std::filesystem::copy(CARDO_SOURCE_DIR "/tests/samples/format-1", scratch.folder() / folder);
    scratch.write(folder + "/other/own.style", read_file(scratch.folder() / folder / "own.style", "the style"));
    const std::filesystem::path recipe = scratch.write(
        folder + "/r.json",
        R"({"size": 400, "buildings.kit": "kit.json", "buildings.styles": ["own.style", "other/own.style"]})");
    Context context;
    return plan_hash(CitySource({.file = recipe}).build(context));
  };
  EXPECT_EQ(hash_in("here"), hash_in("there"));
}

}  // namespace
}  // namespace cardo
