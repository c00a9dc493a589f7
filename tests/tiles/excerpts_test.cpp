#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "gameplay/plan_features.hpp"
#include "support/edit_support.hpp"
#include "support/random_edits.hpp"
#include "support/real_map_support.hpp"
#include "support/squares.hpp"
#include "tiles/edited_city.hpp"

namespace cardo {
namespace {

std::vector<Id> ids_at(Vec2 place, const Snapshot& snapshot) {
  std::vector<Id> ids;
  list_features_at(snapshot.detail().index, snapshot.detail().junctions, place,
                   [&](const Feature& feature) { ids.push_back(feature.id); });
  return ids;
}

/// Of every layer that an excerpt has.
auto shapes_in(const Box& box, const Snapshot& snapshot) {
  std::vector<std::tuple<std::string_view, Id, std::vector<Track>>> shapes;
  const FeatureSink sink = [&](const Feature& feature) {
    shapes.emplace_back(feature.layer, feature.id, feature.parts);
  };
  for (const std::string_view layer : kPlanLayers) list_plan_features(snapshot.city(), layer, box, sink);
  for (const std::string_view layer : kGameplayLayers) {
    if (Gameplay::is_local(layer, snapshot.city().terrain->real.has_value()))
      snapshot.gameplay().list(layer, box, sink);
  }
  return shapes;
}

/// Compares every `stride`th square, from the `first`.
void expect_like_the_whole(EditedCity& edited, int first = 0, int stride = 1) {
  const Snapshot whole(edited.editor().city(), edited.editor().inputs());
  const Squares squares;
  const std::vector<glm::ivec2> all = squares_over(edited.bounds(), Squares::kSize);
  for (int i = first; i < count_of(all); i += stride) {
    const Box box = Box::square(all[i], Squares::kSize).cut_to(edited.bounds());
    SCOPED_TRACE("the square at " + json_of(box.centre()));
    const SharedSnapshot square = edited.excerpt(box);
    EXPECT_TRUE(squares.bytes_of(all[i], square->detail()) == squares.bytes_of(all[i], whole.detail()));
    EXPECT_TRUE(shapes_in(box, *square) == shapes_in(box, whole));
    const SharedSnapshot point = edited.excerpt({box.centre(), box.centre()});
    EXPECT_EQ(ids_at(box.centre(), *point), ids_at(box.centre(), whole));
    EXPECT_EQ(point->height_at(box.centre()), whole.height_at(box.centre()));
  }
}

class ExcerptsOf : public testing::TestWithParam<std::string> {};

TEST_P(ExcerptsOf, MeshAsTheWholeCityDoesAfterRandomEdits) {
  constexpr int kRounds = 7;
  EditedCity edited(Editor(city_with({"preset=" + GetParam(), "size=700", "seed=3"}), {}));
  Context context;
  for (int round = 0; round < kRounds; ++round) {
    const City city = edited.editor().city();
    std::vector<Edit> edits{RandomEdits(city, Random(round)).of(round % 2 == 0 ? "raise_land" : "paint_district")};
    for (int i = 0; i < 4; ++i) edits.push_back(RandomEdits(city, Random(round).with(i)).any());
    for (const Edit& edit : edits) {
      try {
        edited.apply(edit, context);
      } catch (const Refusal&) {
        continue;
      }
    }
    expect_like_the_whole(edited, round, kRounds);
    if (round % 3 != 2) continue;
    while (edited.editor().recipe().edits.size() > city.recipe.edits.size()) edited.undo();
    expect_like_the_whole(edited, round, kRounds);
  }
  EXPECT_GT(edited.editor().recipe().edits.size(), 5U);
}

INSTANTIATE_TEST_SUITE_P(Presets, ExcerptsOf, testing::Values("river-city", "suburb", "hill-town", "island"));

TEST(Excerpts, OfARealPlaceMeshAsTheWholeDoes) {
  const OsmText map = town_with_tunnel();
  EditedCity edited(Editor(map.city(), map.inputs()));
  expect_like_the_whole(edited);
}

TEST_F(Editing, AnExcerptKeepsItsMomentAndOutlivesItsSource) {
  const Vec2 at = centre_of(building());
  SharedSnapshot before;
  SharedSnapshot after;
  {
    EditedCity edited(Editor(first(), {}));
    Context context;
    before = edited.excerpt(Box::around(at, 20));
    edited.apply(parse_edit(fmt::format(R"({{"op":"raise_land","at":{},"radius":60,"height":3}})", json_of(at))),
                 context);
    after = edited.excerpt(Box::around(at, 20));
  }
  EXPECT_LT(before->city().buildings.size(), first().buildings.size() / 10);
  EXPECT_EQ(&*before->city().terrain, &*first().terrain);
  EXPECT_GT(after->city().terrain->height.at(at), first().terrain->height.at(at) + 2);
}

TEST_F(Editing, AnEditSharesTheLandAndLeavesTheSnapshotThatItStartedFrom) {
  const Snapshot start(first(), std::make_shared<const Inputs>());
  EditedCity edited(start);
  Context context;
  edited.apply(parse_edit(fmt::format(R"({{"op":"remove_street","at":{}}})", json_of(halfway_along(street()).at))),
               context);
  const SharedSnapshot after = edited.snapshot();
  EXPECT_EQ(with_id(after->city().network.streets, street().id), nullptr);
  EXPECT_EQ(&*after->city().terrain, &*start.city().terrain);
  EXPECT_EQ(&*after->city().districts, &*start.city().districts);
  EXPECT_EQ(after->detail().waterside, start.detail().waterside);
  EXPECT_EQ(plan_hash(start.city()), plan_hash(first()));
}

}  // namespace
}  // namespace cardo
