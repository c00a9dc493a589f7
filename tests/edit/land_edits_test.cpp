#include "model/derived/building_style.hpp"
#include "support/edit_support.hpp"

namespace cardo {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class LandEdits : public Editing {
 protected:
  static Vec2 place() { return centre_of(building()); }

  const Building& edited() const { return *with_id(now().buildings, building().id); }

  static std::vector<Building> in_block(const City& city) {
    std::vector<Building> buildings = city.buildings;
    std::erase_if(buildings, [](const Building& own) { return !contains(block().shape.rings, snap(centre_of(own))); });
    return buildings;
  }
};

TEST_F(LandEdits, ABlockBecomesAParkAndComesBack) {
  const Change change = apply("set_block", place(), R"("use":"park")");
  EXPECT_THAT(in_block(now()), IsEmpty());
  EXPECT_THAT(change.blocks.changed, ElementsAre(block().id));
  EXPECT_EQ(now().buildings.size(), first().buildings.size() - in_block(first()).size());
  expect_refusal("no lots", "set_block", place(), R"("lot_size":2)");
  apply("set_block", place(), R"("use":"residential")");
  EXPECT_GT(in_block(now()).size(), 3U);
}

TEST_F(LandEdits, ABlockTakesItsOwnLotsHeightsAndStyle) {
  apply("set_block", place(), R"("lot_method":"obb","lot_size":2)");
  const std::size_t few = in_block(now()).size();
  apply("set_block", place(), R"("lot_size":0.6)");
  EXPECT_GT(in_block(now()).size(), 2 * few);
  apply("set_block", place(), R"("min_height":20,"max_height":30,"style":"walk-up")");
  ASSERT_THAT(in_block(now()), testing::Not(IsEmpty()));
  for (const Building& own : in_block(now())) {
    EXPECT_THAT(own.height(), testing::AllOf(testing::Ge(19.99), testing::Le(30.01)));
    EXPECT_EQ(style_name(own, now()), "walk-up");
  }
}

TEST_F(LandEdits, OneBuildingChangesAlone) {
  const Change change = apply("set_building", place(), R"("height":60,"tag":"damaged")");
  EXPECT_NEAR(edited().height(), 60, 0.01);
  EXPECT_EQ(edited().tag, "damaged");
  EXPECT_EQ(edited().footprint, building().footprint);
  EXPECT_THAT(change.buildings.changed, ElementsAre(building().id));
  apply("set_building", place(), R"("floors":3)");
  EXPECT_EQ(edited().floors(), 3);
  apply("set_building", place(), R"("style":"warehouse")");
  EXPECT_EQ(style_name(edited(), now()), "warehouse");
  apply("reroll_building", place());
  EXPECT_NE(edited().seed, building().seed);
  EXPECT_THAT(apply("remove_building", R"("where":{"tag":"damaged"})").buildings.removed, ElementsAre(building().id));
  expect_refusal("there is no building", "set_building", place(), R"("height":9)");
}

TEST_F(LandEdits, AQueryTakesEveryBuildingThatMatches) {
  const std::string style(style_name(building(), first()));
  apply("set_building", fmt::format(R"("where":{{"style":"{}"}},"tag":"lit")", style));
  for (const Building& own : now().buildings) EXPECT_EQ(own.tag == "lit", style_name(own, now()) == style);
  expect_refusal("matches", "remove_building", R"("where":{"use":"hangar"})");
}

TEST_F(LandEdits, ABuildingMovesAndTurnsButNotOntoAStreet) {
  apply("set_block", place(), R"("lot_method":"scatter","style":"house","lot_size":3)");
  const std::vector<Building> houses = in_block(now());
  const Building house = *std::ranges::min_element(
      houses, {}, [](const Building& own) { return distance(centre_of(own), centre_of(block())); });
  const Vec2 by = unit(centre_of(block()) - centre_of(house)) * 1.5;
  apply("move_building", centre_of(house), R"("angle":10,"by":)" + json_of(by));
  const Building moved = *with_id(now().buildings, house.id);
  EXPECT_LT(distance(centre_of(moved), centre_of(house) + by), 0.3);
  EXPECT_NEAR(area_of(moved.footprint), area_of(house.footprint), 0.1);
  EXPECT_GT(distance(metres(moved.footprint[0][0]), metres(house.footprint[0][0]) + by), 0.3);
  expect_refusal("", "move_building", centre_of(moved),
                 R"("by":)" + json_of(halfway_along(street()).at - centre_of(moved)));
}

TEST_F(LandEdits, StreetsAndBuildingsFollowTheBrushedLand) {
  const auto height = [&](Vec2 at) { return now().terrain->height.at(at) - first().terrain->height.at(at); };
  apply("raise_land", place(), R"("radius":150,"height":6)");
  EXPECT_NEAR(height(place()), 6, 0.01);
  EXPECT_EQ(height(place() + Vec2(170, 0)), 0);
  EXPECT_NEAR(edited().base - building().base, 6, 1);
  apply("smooth_land", place(), R"("radius":200)");
  EXPECT_LT(height(place()), 5.9);
  const double smoothed = height(place());
  apply("lower_land", place(), R"("radius":150,"height":1)");
  EXPECT_NEAR(height(place()), smoothed - 1, 0.01);
  apply("flatten_land", place(), R"("radius":300,"height":30)");
  EXPECT_NEAR(now().terrain->height.at(place() + 20.0), 30, 0.01);
}

TEST_F(LandEdits, PaintSetsHeightsAndKeepsLandClear) {
  apply("paint_height", place(), R"("radius":40,"height":17)");
  EXPECT_NEAR(edited().height(), 17, 0.01);
  const auto count_near = [&] {
    return std::ranges::count_if(now().buildings,
                                 [](const Building& own) { return distance(centre_of(own), place()) < 40; });
  };
  apply("paint_no_build", place(), R"("radius":45)");
  apply("set_block", place(), R"("lot_size":0.7)");
  EXPECT_EQ(count_near(), 0) << "the paint outlasts a rebuilding of the block";
  apply("paint_no_build", place(), R"("radius":45,"mode":"erase")");
  EXPECT_GT(count_near(), 0);
}

TEST_F(LandEdits, PaintChangesTheDistrictAndThePattern) {
  const int other = block().district == 0 ? 1 : 0;
  apply("paint_district", centre_of(block()),
        fmt::format(R"("radius":30,"district":"{}")", first().districts->list[other].name));
  EXPECT_EQ(with_id(now().blocks, block().id)->district, other);
  expect_refusal(R"(no district "docks")", "paint_district", place(), R"("radius":30,"district":"docks")");
  const Change change = apply("paint_pattern", place(), R"("radius":400,"angle":30)");
  const auto is_turned = [&](Id id) {
    const Vec2 heading = halfway_along(*with_id(now().network.streets, id)).heading;
    const Vec2 wanted = direction_at(radians(30));
    return std::max(std::abs(dot(heading, wanted)), std::abs(cross(heading, wanted))) > 0.99;
  };
  EXPECT_GT(std::ranges::count_if(change.streets.added, is_turned), change.streets.added.size() / 3);
}

}  // namespace
}  // namespace cardo
