#include "support/edit_support.hpp"

namespace cardo {
namespace {

class StreetEdits : public Editing {
 protected:
  static Pose middle() { return halfway_along(street()); }
  static Vec2 junction() { return metres(street().points.front()); }

  static std::string move(Vec2 by) {
    return fmt::format(R"("region":[{},{},{}],"by":{})", json_of(junction() - 2.0), json_of(junction() + Vec2(2, -2)),
                       json_of(junction() + Vec2(0, 2)), json_of(by));
  }
  static std::string line(Vec2 from, Vec2 to) {
    return fmt::format(R"("from":{},"to":{})", json_of(from), json_of(to));
  }

  /// 0 where there is no node.
  std::size_t arms_at(Vec2 at) const {
    const auto is_there = [&](const Node& node) { return distance(metres(node.at), at) < 0.3; };
    const auto node = std::ranges::find_if(now().network.nodes, is_there);
    return node == now().network.nodes.end() ? 0 : node->arms.size();
  }
};

TEST_F(StreetEdits, ADraggedLineReachesBothStreetsAndSplitsItsBlock) {
  const Change change = apply("add_street", line(middle().offset(0, 20), middle().offset(0, 26)) + R"(,"name":"New")");
  EXPECT_EQ(now().blocks.size(), first().blocks.size() + 1);
  const auto added = std::ranges::find(now().network.streets, "New", &Street::name);
  ASSERT_NE(added, now().network.streets.end());
  EXPECT_GE(now().network.nodes[added->from].arms.size(), 3U);
  EXPECT_GE(now().network.nodes[added->to].arms.size(), 3U);
  for (const Building& old : first().buildings) {
    if (distance(centre_of(old), middle().at) < 200) continue;
    EXPECT_THAT(change.buildings.changed, testing::Not(testing::Contains(old.id)));
    EXPECT_NE(with_id(now().buildings, old.id), nullptr);
  }
}

TEST_F(StreetEdits, RemovingAStreetMergesItsBlocks) {
  apply("split_street", middle().at);
  apply("remove_street", middle().offset(10, 0));
  EXPECT_EQ(now().blocks.size(), first().blocks.size() - 1);
  EXPECT_EQ(now().network.streets.size(), first().network.streets.size() - 1) << "both halves go";
  expect_refusal("there is no street", "remove_street", middle().at);
}

TEST_F(StreetEdits, NoPartOfTheCityIsCutOff) {
  apply("remove_street", middle().at);
  const Vec2 fork = junction() + middle().heading * 32.0;
  apply("draw_street", fmt::format(R"("points":[{},{}],"width":7)", json_of(junction()), json_of(fork)));
  for (const double side : {-24.0, 24.0}) {
    apply("draw_street", fmt::format(R"("points":[{},{}],"width":7)", json_of(fork),
                                     json_of(fork + left_of(middle().heading) * side)));
  }
  EXPECT_EQ(arms_at(fork), 3U);
  expect_refusal("cut off", "remove_street", mix(junction(), fork, 0.5));
}

TEST_F(StreetEdits, AJunctionMovesWithItsStreets) {
  const Change change = apply("move_junctions", move({5, -3}));
  EXPECT_EQ(arms_at(junction()), 0U);
  EXPECT_EQ(arms_at(junction() + Vec2(5, -3)), 4U);
  EXPECT_THAT(change.streets.changed, testing::Contains(street().id));
  EXPECT_THAT(change.streets.added, testing::IsEmpty());
}

TEST_F(StreetEdits, AJunctionKeepsClearOfOthersAndOnTheMap) {
  const Vec2 along = metres(street().points.back()) - junction();
  expect_refusal("too near each other", "move_junctions", move(along - unit(along) * 4.0));
  expect_refusal("two streets would", "move_junctions", move(along * 1.5 + left_of(along) * 0.5));
  expect_refusal("off the map", "move_junctions", move({2000, 0}));
}

TEST_F(StreetEdits, NodesComeAndGo) {
  apply("add_node", middle().at);
  EXPECT_EQ(arms_at(middle().at), 2U);
  apply("remove_node", middle().at);
  EXPECT_EQ(arms_at(middle().at), 0U);
  EXPECT_EQ(now().network.streets.size(), first().network.streets.size());
  apply("add_node", middle().offset(0, 28));
  EXPECT_EQ(arms_at(middle().offset(0, 28)), 1U);
  EXPECT_EQ(arms_at(middle().at), 3U);
}

TEST_F(StreetEdits, TwoNodesAreJoined) {
  apply("remove_street", middle().at);
  EXPECT_EQ(arms_at(junction()), 3U);
  apply("join_nodes", line(junction(), metres(street().points.back())));
  EXPECT_EQ(arms_at(junction()), 4U);
  EXPECT_EQ(now().blocks.size(), first().blocks.size());
}

TEST_F(StreetEdits, ACurvePassesThroughItsPoints) {
  apply("remove_street", middle().at);
  const Vec2 bend = middle().offset(0, 12);
  apply("draw_street", fmt::format(R"("points":[{},{},{}],"shape":"curve","name":"Bow")", json_of(junction()),
                                   json_of(bend), json_of(metres(street().points.back()))));
  const auto bow = std::ranges::find(now().network.streets, "Bow", &Street::name);
  ASSERT_NE(bow, now().network.streets.end());
  EXPECT_LT(distance_to_line(metres(bow->points), bend), 0.5);
}

TEST_F(StreetEdits, WidthAndClassChangeForOneStreetOrUnderABrush) {
  apply("set_street", middle().at, R"("class":"arterial","width":23)");
  EXPECT_EQ(with_id(now().network.streets, street().id)->kind, StreetClass::Arterial);
  const auto count = [&](double width) {
    return std::ranges::count(now().network.streets, width, [](const Street& street) { return street.section.width; });
  };
  EXPECT_EQ(count(23), 1);
  apply("set_street", junction(), R"("radius":20,"width":9.25)");
  EXPECT_EQ(count(9.25), 4);
}

TEST_F(StreetEdits, ACellIsFilledAgainAndTheMainRoadsStay) {
  const auto main_length = [](const City& city) {
    double sum = 0;
    for (const Street& street : city.network.streets)
      sum += street.kind == StreetClass::Local ? 0 : length_of(metres(street.points));
    return sum;
  };
  const Change change = apply("set_cell", middle().at, R"("streets":{"method":"voronoi"})");
  EXPECT_GT(change.streets.added.size(), 5U);
  EXPECT_EQ(with_id(now().network.streets, street().id), nullptr);
  EXPECT_NEAR(main_length(now()), main_length(first()), 1);
  EXPECT_GT(apply("reroll_cell", middle().at).streets.added.size(), 5U) << "it is still voronoi, with another seed";
}

TEST_F(StreetEdits, ADragIsOneStep) {
  Context context;
  const auto edit = [](Vec2 by) { return parse_edit(R"({"op":"move_junctions",)" + move(by) + "}"); };
  apply("move_junctions", move({6, 2}));
  editor().amend(edit({2, 1}), context);
  editor().amend(edit({6, 2}), context);
  EXPECT_THROW(editor().amend(edit({2000, 0}), context), Refusal);
  EXPECT_EQ(plan_hash(editor().city()), plan_hash(now())) << "a refused step of a drag leaves the one before";
  editor().undo();
  EXPECT_FALSE(editor().can_undo());
  EXPECT_EQ(plan_hash(editor().city()), plan_hash(first()));
  editor().redo(context);
  EXPECT_EQ(plan_hash(editor().city()), plan_hash(now()));
}

}  // namespace
}  // namespace cardo
