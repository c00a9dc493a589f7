#include "edit/recovery.hpp"
#include "edit/reports.hpp"
#include "formats/saved/city_source.hpp"
#include "generate/check.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/building_style.hpp"
#include "support/edit_support.hpp"

namespace cardo {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string_view> states_of(const City& city) {
  std::vector<std::string_view> states;
  for (const EditReport& report : reports_of(city)) states.push_back(name_of(report.state));
  return states;
}

std::string junction_moved(Point node, Vec2 by) {
  const Vec2 at = metres(node);
  return fmt::format(R"("region":[{},{},{}],"by":{})", json_of(at + Vec2(-2, -2)), json_of(at + Vec2(2, -2)),
                     json_of(at + Vec2(0, 2)), json_of(by));
}

class HandEditing : public Editing {
 protected:
  void set_width(double change) {
    apply("set_street", halfway_along(street()).at, fmt::format(R"("width":{})", street().section.width + change));
  }
  const Building* own() const { return with_id(now().buildings, building().id); }
};

TEST_F(HandEditing, NarrowingAStreetMovesTheFrontagesAndNoBuilding) {
  set_width(-1);
  ASSERT_EQ(now().buildings.size(), first().buildings.size());
  for (const Building& before : first().buildings)
    EXPECT_EQ(with_id(now().buildings, before.id)->footprint, before.footprint);
  const Lot& lot = first().lots[building().lot];
  EXPECT_GT(area_of(with_id(now().lots, lot.id)->shape.rings), area_of(lot.shape.rings) + 2);
}

TEST_F(HandEditing, RestoringAWidthGivesBackWhatWasThere) {
  for (const double change : {3, 0, 9, -1, 5, 0}) set_width(change);
  EXPECT_EQ(with_id(now().network.streets, street().id)->section, street().section);
  for (const Block& block : first().blocks) EXPECT_EQ(with_id(now().blocks, block.id)->shape, block.shape);
  for (const Lot& lot : first().lots) EXPECT_EQ(with_id(now().lots, lot.id)->shape, lot.shape);
  for (const Building& old : first().buildings) EXPECT_EQ(with_id(now().buildings, old.id)->masses, old.masses);
}

TEST_F(HandEditing, ABuildingOutlastsItsBlockAndItsStreet) {
  apply("set_building", centre_of(building()), R"("height":40,"tag":"quest")");
  apply("set_block", centre_of(building()), R"("lot_size":1.7)");
  apply("remove_street", halfway_along(street()).at);
  apply("set_block", centre_of(building()), R"("use":"park")");
  ASSERT_NE(own(), nullptr);
  EXPECT_EQ(own()->tag, "quest");
  EXPECT_NEAR(own()->height(), 40, 0.01);
  EXPECT_THAT(edit_warnings(now()), testing::IsEmpty());
}

TEST_F(HandEditing, ARemovedBuildingStaysAway) {
  apply("remove_building", centre_of(building()));
  set_width(2);
  apply("set_block", centre_of(building()), R"("lot_size":0.7)");
  for (const Building& other : now().buildings) EXPECT_LT(shared_area(other.footprint, building().footprint), 1.01);
  EXPECT_THAT(states_of(now()), ElementsAre("holds", "holds", "holds"));
}

TEST_F(HandEditing, ALaterEditReplacesOnlyWhatItDecides) {
  apply("set_building", centre_of(building()), R"("height":40)");
  apply("set_building", centre_of(building()), R"("tag":"quest")");
  apply("set_building", centre_of(building()), R"("height":52)");
  apply("set_building", centre_of(building()), R"("style":"slab")");
  apply("reroll_building", centre_of(*own()));
  EXPECT_THAT(states_of(now()), ElementsAre("replaced", "holds", "holds", "holds", "holds"));
  EXPECT_NEAR(own()->height(), 52, 0.01);
  EXPECT_EQ(style_name(*own(), now()), "slab");
}

TEST_F(HandEditing, WhatCannotStayIsNamedUntilThatIsUndone) {
  apply("set_building", centre_of(building()), R"("height":40,"tag":"quest")");
  apply("paint_no_build", centre_of(building()), R"("radius":30)");
  ASSERT_EQ(edit_warnings(now()).size(), 1U);
  EXPECT_THAT(edit_warnings(now())[0].text,
              HasSubstr("edits[0] (set_building): the height and tag of the building at"));
  EXPECT_THAT(edit_warnings(now())[0].text, HasSubstr("were lost to edits[1] (paint_no_build)"));
  editor().undo();
  EXPECT_THAT(states_of(editor().city()), ElementsAre("holds"));
}

TEST_F(HandEditing, ACellEditListsWhatItReplaces) {
  apply("set_street", halfway_along(street()).at, R"("name":"Quest Lane")");
  apply("set_cell", centre_of(building()), R"("streets":{"method":"voronoi"})");
  EXPECT_THAT(states_of(now()), ElementsAre("lost", "holds"));
}

TEST_F(HandEditing, AParkIsNotMergedAway) {
  apply("set_block", centre_of(building()), R"("use":"park")");
  apply("remove_street", halfway_along(street()).at);
  EXPECT_EQ(with_id(now().blocks, block().id)->use, Use::Park);
  EXPECT_LT(area_of(with_id(now().blocks, block().id)->shape.rings), 1.4 * area_of(block().shape.rings));
}

TEST(HandEdits, OutlastSmallChangesToTheirStreets) {
  const City& city = small_city();
  for (const double change : {-1, 3, 0}) {
    Editor editor(city, {});
    Context context;
    int tried = 0;
    for (int i = 0; i < 40; ++i) {
      const Building& building = city.buildings[Random(i).bits("building") % city.buildings.size()];
      const Vec2 at = metres(point_inside(building.footprint[0], 1));
      const Street street = std::ranges::min(
          city.network.streets, {}, [&](const Street& near) { return distance_to_line(metres(near.points), at); });
      const std::string nudge = change == 0
                                    ? R"("op":"move_junctions",)" + junction_moved(street.points[0], {0.7, 0.7})
                                    : fmt::format(R"("op":"set_street","at":{},"width":{})",
                                                  json_of(halfway_along(street).at), street.section.width + change);
      editor.replay(
          {parse_edit(fmt::format(R"({{"op":"set_building","at":{},"height":40,"tag":"quest"}})", json_of(at))),
           parse_edit("{" + nudge + "}")},
          context);
      const City after = editor.city();
      editor.undo();
      editor.undo();
      if (!after.skipped.empty()) continue;
      ++tried;
      const Building* kept = with_id(after.buildings, building.id);
      ASSERT_NE(kept, nullptr) << nudge;
      EXPECT_EQ(kept->tag, "quest");
      EXPECT_LT(distance(centre_of(*kept), centre_of(building)), 4);
    }
    EXPECT_GT(tried, 30);
  }
}

TEST(HandEdits, GiveAHouseTheMassAndRoofOfATower) {
  const City city = city_with({"preset=suburb", "size=500"});
  Editor editor(city, {});
  Context context;
  editor.apply(parse_edit(R"({"op":"set_building","where":{"style":"house"},"style":"glass-tower"})"), context);
  const City after = editor.city();
  expect_sound(after);
  int towers = 0;
  for (const Building& building : after.buildings) {
    if (style_name(building, after) != "glass-tower") continue;
    ++towers;
    EXPECT_GE(building.floors(), 9);
    EXPECT_EQ(std::ranges::count(building.masses, Roof::Flat, &Mass::roof), count_of(building.masses));
  }
  EXPECT_GT(towers, 20);
}

TEST_F(HandEditing, AnEditThatLandsOnSomethingElseHasMoved) {
  apply("set_block", centre_of(block()), R"("use":"park")");
  Recipe recipe = load_recipe({.text = recipe_text(now().recipe, "", {})}).recipe;
  Context context;
  recipe.buildings.density = 0.8;
  EXPECT_THAT(states_of(build_city(recipe, {}, context)), ElementsAre("holds"));
  const std::vector<Edit> edits = recipe.edits;
  recipe = recipe_with({"preset=suburb", "size=900", "terrain.water=none"});
  recipe.edits = edits;
  EXPECT_THAT(states_of(build_city(recipe, {}, context)), ElementsAre("moved"));
  EXPECT_THAT(context.warnings(), ElementsAre(HasSubstr("edits[0] (set_block) has moved")));
}

TEST_F(HandEditing, AReplayedEditBesideANudgedStreetTakesTheNearestBuilding) {
  set_width(2);
  apply("remove_building", centre_of(building()));
  const std::string keys = R"("at":)" + json_of(centre_of(building()) + 0.5) + R"(,"tag":"quest")";
  expect_refusal("there is no building", "set_building", keys);
  Context context;
  editor().replay({parse_edit(R"({"op":"set_building",)" + keys + "}")}, context);
  EXPECT_THAT(context.warnings(), ElementsAre(HasSubstr("so it takes the nearest")));
  EXPECT_EQ(std::ranges::count(editor().city().buildings, "quest", &Building::tag), 1);
}

TEST_F(HandEditing, AnEditThatMissesTakesABuildingWithin15Metres) {
  const Polyline line = metres(street().points);
  const auto gap_at = [&](Vec2 place) {
    double gap = kInfinity;
    for (const Building& one : editor().city().buildings)
      gap = std::min(gap, distance_to_boundary(one.footprint[0], place));
    return gap;
  };
  const Vec2 on_street = std::ranges::min(line, {}, gap_at);
  ASSERT_LT(gap_at(on_street), 15);
  apply("set_building", on_street, R"("tag":"quest")");
  EXPECT_EQ(std::ranges::count(editor().city().buildings, "quest", &Building::tag), 1);
}

TEST(ReplayedEdits, BuildOnAVacantLotThatHasNoBuildingNearIt) {
  Recipe recipe = load_recipe({.assignments = {"size=700", "preset=suburb", "buildings.density=0.15"}}).recipe;
  Context context;
  const City city = build_city(recipe, {}, context);
  const auto middle = [](const Lot& lot) { return centroid_of(lot.shape.rings[0]); };
  const auto lonely = std::ranges::find_if(city.lots, [&](const Lot& lot) {
    return lot.vacant && area_of(lot.shape.rings) > 500 &&
           std::ranges::all_of(city.buildings, [&](const Building& one) {
             return distance_to_boundary(one.footprint[0], middle(lot)) > 16;
           });
  });
  ASSERT_NE(lonely, city.lots.end());
  recipe.edits = {parse_edit(R"({"op":"set_building","tag":"quest","at":)" + json_of(middle(*lonely)) + "}")};
  const City edited = build_city(recipe, {}, context);
  EXPECT_THAT(context.warnings(), ElementsAre(HasSubstr("was vacant, so it is built on")));
  ASSERT_EQ(edited.buildings.size(), city.buildings.size() + 1);
  EXPECT_EQ(edited.buildings.back().tag, "quest");
  EXPECT_EQ(edited.lots[edited.buildings.back().lot].id, lonely->id);
  EXPECT_THAT(check(edited, context), testing::IsEmpty());
}

TEST_F(HandEditing, RemovingAnEditLeavesLaterRerollsAsTheyWere) {
  apply("set_street", halfway_along(street()).at, R"("name":"Quest Lane")");
  apply("reroll_building", centre_of(building()));
  Recipe recipe = now().recipe;
  recipe.edits = without_edit(recipe.edits, 0);
  Context context;
  const City city = build_city(load_recipe({.text = recipe_text(recipe, "", {})}).recipe, {}, context);
  EXPECT_EQ(with_id(city.buildings, building().id)->seed, own()->seed);
  EXPECT_NE(with_id(city.network.streets, street().id)->name, "Quest Lane");
}

TEST_F(HandEditing, ASavedCityGoesOnAsItsRecipeWould) {
  apply("set_building", centre_of(building()), R"("tag":"quest")");
  set_width(4);
  const std::string saved = save_city(now(), {});
  set_width(0);
  Context context;
  const City city =
      CitySource({.assignments = {"edits=" + edit_text(now().recipe.edits.back())}, .text = saved}).build(context);
  EXPECT_EQ(plan_hash(city), plan_hash(now()));
  EXPECT_THAT(states_of(city), ElementsAre("holds", "replaced", "holds"));
}

TEST_F(HandEditing, ACitySavedWithNoLogLearnsWhatHoldsAndWhatWasLost) {
  apply("set_street", halfway_along(street()).at, R"("name":"Quest Lane")");
  apply("set_building", centre_of(building()), R"("tag":"quest")");
  City city = now();
  city.log = {};
  std::ranges::find(city.buildings, building().id, &Building::id)->tag.clear();
  const std::string hash = plan_hash(city);
  Context context;
  recover_edit_log(city, {}, context);
  EXPECT_EQ(plan_hash(city), hash);
  EXPECT_THAT(states_of(city), ElementsAre("holds", "lost"));
}

}  // namespace
}  // namespace cardo
