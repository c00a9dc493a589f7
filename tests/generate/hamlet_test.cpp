#include "formats/recipe/empty_city.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

std::vector<std::string> warnings_of(const std::vector<std::string>& assignments) {
  Context context;
  warn_if_empty(generate(recipe_with(assignments), {}, context), {}, context);
  return context.warnings();
}

TEST(Hamlets, StandWhereATownHasNoRoom) {
  const std::vector<std::string> steep{"preset=noise-grid", "terrain.template=mountains", "size=300"};
  const City city = city_with(steep);
  EXPECT_GE(city.buildings.size(), 5U);
  expect_sound(city);
  EXPECT_THAT(warnings_of(steep), testing::ElementsAre(testing::HasSubstr("a hamlet stands")));
}

TEST(Hamlets, StandWhereNoDistrictHadFoundLand) {
  const City city =
      city_with({"preset=noise-grid", "terrain.template=mountains", "terrain.method=worley", "size=301", "seed=10688"});
  EXPECT_FALSE(city.buildings.empty());
  expect_sound(city);
}

TEST(Hamlets, AreNotFoundedOnLandThatIsMeantToBeBare) {
  for (const char* bare : {"streets.method=none", "buildings.density=0"}) {
    EXPECT_THAT(city_with({"size=300", bare}).buildings, testing::IsEmpty());
    EXPECT_THAT(warnings_of({"size=300", bare}), testing::IsEmpty());
  }
}

TEST(EmptyCities, NameAChangeThatGivesATown) {
  std::vector<std::string> settings{"size=300", "terrain.octaves=3", "buildings.min_width=60", "lots.method=obb"};
  ASSERT_THAT(city_with(settings).buildings, testing::IsEmpty());
  const std::string warning = warnings_of(settings).back();
  EXPECT_THAT(warning, testing::EndsWith("For a town, set buildings.min_width=auto"));
  settings.push_back(warning.substr(warning.rfind(' ') + 1));
  EXPECT_FALSE(city_with(settings).buildings.empty());
}

}  // namespace
}  // namespace cardo
