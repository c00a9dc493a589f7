#include "document/document.hpp"
#include "document/settings/consequences.hpp"
#include "document/settings/examples.hpp"
#include "document/settings/scale.hpp"
#include "document/settings/values.hpp"
#include "document/walking.hpp"
#include "generate/settings/settings.hpp"
#include "model/records/plan_hash.hpp"
#include "support/support.hpp"

namespace cardo::app {
namespace {

Recipe small_recipe() { return recipe_with({"size=500", "terrain.method=flat", "terrain.water=none"}); }

Edit raising(const City& city, double height) {
  const Vec2 at = centroid_of(city.buildings.at(5).footprint[0]);
  return SetBuilding{.buildings = {.at = Coordinates{at.x, at.y}}, .height = height};
}

TEST(Documents, ReachEveryStepOfMixedSettingsAndEdits) {
  Context context;
  Recipe recipe = small_recipe();
  Document document(recipe, "New", context);
  std::vector<std::string> hashes{plan_hash(document.city())};
  const auto note = [&] { hashes.push_back(plan_hash(document.city())); };
  for (const double height : {30.0, 50.0}) document.apply(raising(document.city(), height), 1, context);
  note();
  recipe.lots.size = 1.5;
  document.set_settings(recipe, "Lots", 0, context);
  note();
  document.apply(raising(document.city(), 70), 0, context);
  note();
  recipe.seed = 9;
  document.set_settings(recipe, "Seed", 0, context);
  note();
  EXPECT_EQ(hashes.back(), plan_hash(build_city(document.city().recipe, {}, context)));
  ASSERT_EQ(document.history().size(), hashes.size());
  for (const int step : {0, 3, 2, 4, 1, 0}) {
    document.go_to(step, context);
    EXPECT_EQ(plan_hash(document.city()), hashes[step]) << step;
    EXPECT_EQ(document.is_modified(), step != 0);
  }
}

TEST(Documents, GenerateFromTheFirstStageThatAChangeReaches) {
  Context first;
  Recipe recipe = small_recipe();
  Document document(recipe, "New", first);
  Context second;
  recipe.buildings.density = 0.5;
  document.set_settings(recipe, "Density", 0, second);
  EXPECT_TRUE(first.seconds().contains("streets"));
  EXPECT_FALSE(second.seconds().contains("streets"));
  EXPECT_EQ(plan_hash(document.city()), plan_hash(city_from(recipe)));
}

TEST(Documents, AcceptANewRecordInEveryList) {
  Recipe blank;
  for (const Setting& list : settings_of(blank)) {
    if (!std::holds_alternative<std::shared_ptr<RecordList>>(list.field)) continue;
    Recipe recipe = small_recipe();

    const Setting setting = find_setting(settings_of(recipe), list.key);
    assign_text(setting, with_another_record(setting));
    complete_streets({}, recipe.streets);
    EXPECT_NO_THROW(city_from(recipe, 0, read_inputs(recipe))) << list.key;
    EXPECT_NE(value_text(setting), "[]") << list.key;
  }
}

TEST(Documents, HaveSlidersAndExamplesThatStayInRange) {
  Recipe recipe;
  for (const Setting& setting : settings_of(recipe)) {
    EXPECT_NO_THROW(examples_of(setting.key, recipe)) << setting.key;
    if (!std::holds_alternative<double*>(setting.field)) continue;
    const Scale scale(setting.range);
    for (int i = 0; i <= 20; ++i) EXPECT_NEAR(scale.share_of(scale.value_at(i / 20.0)), i / 20.0, 0.012) << setting.key;
  }
}

TEST(Documents, KeepAWalkerOutOfBuildingsAndOnTheMap) {
  const Snapshot snapshot(small_city(), std::make_shared<Inputs>());
  Vec2 place = start_of_walk(snapshot, {snapshot.city().districts->sites.centre, {1, 0}}).at;
  double walked = 0;
  for (int step = 0; step < 4000; ++step) {
    const int leg = step / 50;
    const Vec2 next = walk(snapshot, place, direction_at(2.4 * leg * leg) * 3.0);
    walked += distance(std::exchange(place, next), next);
    ASSERT_FALSE(snapshot.detail().obstacles.is_built_on(place, 0.1));
    ASSERT_GT(snapshot.city().bounds().depth_of(place), 0);
  }
  EXPECT_GT(walked, 2000);
}

}  // namespace
}  // namespace cardo::app
