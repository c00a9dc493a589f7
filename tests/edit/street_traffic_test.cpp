#include "edit/operations/street_traffic.hpp"

#include "support/edit_support.hpp"

namespace cardo {
namespace {

class StreetTraffic : public Editing {
 protected:
  static Pose along(double share) {
    const Polyline line = metres(street().points);
    return pose_at(line, share * length_of(line));
  }
  const Street& under(double share) const {
    return *std::ranges::min_element(now().network.streets, {}, [&](const Street& one) {
      return distance_to_line(metres(one.points), along(share).at);
    });
  }
  /// 1 if its traffic goes as the street first ran, -1 if against that, and 0 if both ways.
  int flow(double share) const {
    const Street& part = under(share);
    if (!part.one_way) return 0;
    return dot(metres(part.points.back()) - metres(part.points.front()), along(0.5).heading) > 0 ? 1 : -1;
  }
  void set(double share, const std::string& keys) { apply("set_street", along(share).at, keys); }
};

TEST_F(StreetTraffic, BackwardTurnsAStreetRoundAndChangesNothingElse) {
  const Change change = apply("set_street", along(0.5).at, R"("one_way":"backward")");
  EXPECT_EQ(flow(0.5), -1);
  EXPECT_EQ(under(0.5).id, street().id);
  EXPECT_THAT(change.blocks.changed, testing::IsEmpty());
  EXPECT_THAT(change.buildings.changed, testing::IsEmpty());
  set(0.5, R"("one_way":true)");
  EXPECT_EQ(flow(0.5), -1);
  set(0.5, R"("one_way":"backward")");
  EXPECT_EQ(flow(0.5), 1);
  set(0.5, R"("one_way":false)");
  EXPECT_EQ(flow(0.5), 0);
  EXPECT_EQ(under(0.5).points, street().points);
}

TEST_F(StreetTraffic, ADirectionOutlastsSplittingMovingAndMerging) {
  set(0.5, R"("one_way":"backward")");
  apply("split_street", along(0.5).at);
  EXPECT_EQ(flow(0.25) + flow(0.75), -2);
  const Vec2 node = along(0.5).at;
  apply("move_junctions", fmt::format(R"("region":[{},{},{}],"by":[1,1])", json_of(node - 3.0),
                                      json_of(node + Vec2(3, -3)), json_of(node + Vec2(0, 3))));
  EXPECT_EQ(flow(0.25) + flow(0.75), -2);
  apply("remove_node", node);
  EXPECT_EQ(flow(0.5), -1);
  EXPECT_TRUE(std::ranges::none_of(now().log.ended, [](const EndedEffects& ended) { return ended.edit == 0; }));
}

TEST_F(StreetTraffic, ThePartsOfAStreetFollowTheOneThatIsPicked) {
  apply("split_street", along(0.5).at);
  set(0.8, R"("radius":2,"one_way":"backward")");
  EXPECT_EQ(flow(0.2), 0);
  EXPECT_EQ(flow(0.8), -1);
  set(0.2, R"("radius":2,"one_way":"forward")");
  expect_refusal("opposite ways", "remove_node", along(0.5).at);
  set(0.8, R"("one_way":"forward")");
  EXPECT_EQ(flow(0.2) + flow(0.8), -2);
  set(0.2, R"("radius":2,"one_way":"backward")");
  set(0.2, R"("radius":2,"one_way":"both")");
  apply("remove_node", along(0.5).at);
  EXPECT_EQ(flow(0.5), -1);

  Editor again(first(), {});
  Context context;
  for (const Edit& edit : editor().recipe().edits) again.apply(parse_edit(edit_text(edit)), context);
  EXPECT_EQ(plan_hash(again.city()), plan_hash(now()));
}

TEST_F(StreetTraffic, LanesWidenAStreetOnlyIfTheyMustAndOutlastItsClass) {
  set(0.5, R"("lanes":1)");
  EXPECT_EQ(under(0.5).section.lanes, 1);
  EXPECT_EQ(under(0.5).section.width, street().section.width);
  set(0.5, R"("lanes":5)");
  EXPECT_DOUBLE_EQ(under(0.5).section.carriageway, 13.5);
  EXPECT_NEAR(under(0.5).section.pavement(), street().section.pavement(), 0.001);
  set(0.5, R"("class":"collector")");
  EXPECT_EQ(under(0.5).section.lanes, 5);
  expect_refusal("4 lanes need a wider street", "set_street", along(0.5).at, R"("lanes":4,"width":10)");
  set(0.5, R"("width":10)");
  EXPECT_EQ(under(0.5).section.lanes, 2);
  EXPECT_THROW(parse_edit(R"({"op":"set_street","at":[0,0],"lanes":9})"), InputError);
}

TEST(StreetSections, LanesTakeTheParkingAndThenTheMedian) {
  const Section wide{.width = 20, .carriageway = 14, .median = 2, .parking = 2};
  EXPECT_EQ(with_lanes(wide, 2), wide);
  EXPECT_EQ(with_lanes(wide, 4), (Section{.width = 20, .carriageway = 14, .median = 2, .lanes = 4}));
  EXPECT_EQ(with_lanes(wide, 5), (Section{.width = 20, .carriageway = 14, .lanes = 5}));
}

TEST(StreetSections, AReversedStreetKeepsItsSidesWhereTheyAre) {
  Street street{.section = {.skew = 1, .left = Sidewalk::Barred},
                .points = {{0, 0}, {1, 0}, {2, 0}},
                .heights = {1, 2, 3},
                .walls = {kLeftWall, kLeftWall | kRightWall}};
  redirect(street, true, true);
  EXPECT_THAT(street.heights, testing::ElementsAre(3, 2, 1));
  EXPECT_THAT(street.walls, testing::ElementsAre(kLeftWall | kRightWall, kRightWall));
  EXPECT_EQ(street.section, (Section{.skew = -1, .right = Sidewalk::Barred}));
}

}  // namespace
}  // namespace cardo
