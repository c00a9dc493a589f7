#include "model/derived/building_style.hpp"
#include "support/edit_support.hpp"

namespace cardo {
namespace {

class Locks : public Editing {
 protected:
  /// The edited recipe, written out and read again with other settings.
  City rebuilt(const std::string& assignment) {
    Context context;
    const std::string text = recipe_text(editor().recipe(), "", {});
    const Recipe recipe = load_recipe({.assignments = {assignment}, .text = text}).recipe;
    City city = build_city(recipe, {}, context);
    warnings_ = context.warnings();
    expect_sound(city);
    return city;
  }
  const std::vector<std::string>& warnings() const { return warnings_; }

  static void expect_kept(const Building& old, const City& city) {
    const auto kept = std::ranges::find(city.buildings, old.footprint, &Building::footprint);
    ASSERT_NE(kept, city.buildings.end());
    EXPECT_EQ(kept->masses, old.masses);
    EXPECT_EQ(kept->seed, old.seed);
    EXPECT_EQ(style_name(*kept, city), style_name(old, first()));
  }

  static constexpr std::array kChanges{"seed=2", "seed=3", "seed=4", "streets.method=voronoi", "lots.size=1.7"};

 private:
  std::vector<std::string> warnings_;
};

TEST_F(Locks, KeepABuilding) {
  apply("lock", centre_of(building()));
  for (const char* change : kChanges) {
    SCOPED_TRACE(change);
    expect_kept(building(), rebuilt(change));
  }
}

TEST_F(Locks, KeepABlockWithAllThatIsOnIt) {
  apply("lock", centre_of(building()), R"("what":"block")");
  for (const char* change : kChanges) {
    SCOPED_TRACE(change);
    const City city = rebuilt(change);
    EXPECT_EQ(std::ranges::count(city.blocks, block().shape, &Block::shape), 1);
    for (const Building& own : first().buildings) {
      if (first().blocks[first().lots[own.lot].block].id == block().id) expect_kept(own, city);
    }
  }
}

TEST_F(Locks, KeepAStreet) {
  apply("lock", halfway_along(street()).at);
  for (const char* change : kChanges) {
    double size = 0;
    for (const Street& own : rebuilt(change).network.streets) {
      if (!own.locked) continue;
      size += length_of(metres(own.points));
      EXPECT_EQ(own.section, street().section);
      EXPECT_LT(distance_to_line(metres(street().points), halfway_along(own).at), 0.05);
    }
    EXPECT_NEAR(size, length_of(metres(street().points)), 0.1) << change;
  }
}

TEST_F(Locks, HoldOffOtherEditsUntilTheyAreUndone) {
  const Vec2 place = centre_of(building());
  apply("lock", place);
  apply("lock", halfway_along(street()).at);
  expect_refusal("locked", "remove_building", place);
  expect_refusal("locked", "remove_street", halfway_along(street()).at);
  apply("set_block", place, R"("lot_size":2)");
  apply("reroll_cell", place);
  expect_kept(building(), now());
  apply("unlock", place);
  expect_refusal("no building is locked", "unlock", place);
  EXPECT_THAT(apply("remove_building", place).buildings.removed, testing::ElementsAre(building().id));
}

TEST_F(Locks, AnEditThatLosesItsTargetIsKeptAndReported) {
  const Building& far = *std::ranges::max_element(first().buildings, {}, [](const Building& own) {
    return contains(own.footprint, snap(centre_of(own))) ? centre_of(own).x : 0;
  });
  apply("set_building", centre_of(far), R"("height":30)");
  apply("lock", centre_of(far));
  const City city = rebuilt("size=400");
  EXPECT_EQ(city.recipe.edits.size(), 2U);
  EXPECT_EQ(city.skipped.size(), 2U);
  EXPECT_THAT(warnings(), testing::ElementsAre(
                              testing::HasSubstr("edits[0] (set_building) is kept but skipped: there is no building"),
                              testing::HasSubstr("off the map")));
}

}  // namespace
}  // namespace cardo
