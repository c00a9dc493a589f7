#include "tiles/excerpts.hpp"

#include "gameplay/plan_features.hpp"
#include "support/edit_support.hpp"
#include "support/random_edits.hpp"
#include "support/real_map_support.hpp"
#include "support/squares.hpp"

namespace cardo {
namespace {

std::vector<Id> ids_at(Vec2 place, const CityDetail& detail) {
  std::vector<Id> ids;
  list_features_at(detail.index, detail.junctions, place, [&](const Feature& feature) { ids.push_back(feature.id); });
  return ids;
}

/// Compares every `stride`th square, from the `first`.
void expect_like_the_whole(const Editor& editor, Excerpts& excerpts, int first = 0, int stride = 1) {
  const City city = editor.city();
  const CityDetail whole(city);
  Squares squares;
  const std::vector<glm::ivec2> all = squares_over(city.bounds(), Squares::kSize);
  for (int i = first; i < count_of(all); i += stride) {
    const Box box = Box::square(all[i], Squares::kSize).cut_to(city.bounds());
    EXPECT_TRUE(squares.bytes_of(all[i], excerpts.of(box)->detail) == squares.bytes_of(all[i], whole))
        << "the square at " << json_of(box.centre());
    EXPECT_EQ(ids_at(box.centre(), excerpts.of({box.centre(), box.centre()})->detail), ids_at(box.centre(), whole));
  }
}

class ExcerptsOf : public testing::TestWithParam<std::string> {};

TEST_P(ExcerptsOf, MeshAsTheWholeCityDoesAfterRandomEdits) {
  constexpr int kRounds = 7;
  Editor editor(city_with({"preset=" + GetParam(), "size=700", "seed=3"}), {});
  Excerpts excerpts(editor);
  Context context;
  for (int round = 0; round < kRounds; ++round) {
    const City city = editor.city();
    std::vector<Edit> edits{RandomEdits(city, Random(round)).of(round % 2 == 0 ? "raise_land" : "paint_district")};
    for (int i = 0; i < 4; ++i) edits.push_back(RandomEdits(city, Random(round).with(i)).any());
    editor.replay(edits, context);
    expect_like_the_whole(editor, excerpts, round, kRounds);
    if (round % 3 != 2) continue;
    for (std::size_t i = 0; i < edits.size(); ++i) editor.undo();
    expect_like_the_whole(editor, excerpts, round, kRounds);
  }
}

INSTANTIATE_TEST_SUITE_P(Presets, ExcerptsOf, testing::Values("river-city", "suburb", "hill-town", "island"));

TEST(Excerpts, OfARealPlaceMeshAsTheWholeDoes) {
  OsmText map = small_town();
  map.way({{100, 50}, {130, 50}}, "highway=primary");
  map.way({{130, 50}, {200, 55}, {260, 50}}, "highway=primary tunnel=yes layer=-1");
  map.way({{-200, -50}, {-200, 60}, {-190, 200}}, "highway=motorway bridge=yes layer=1");
  map.box({150, 40}, {165, 65}, "building=house");
  const Editor editor(map.city(), map.inputs());
  Excerpts excerpts(editor);
  expect_like_the_whole(editor, excerpts);
}

TEST_F(Editing, AnExcerptKeepsItsMomentAndOutlivesItsSource) {
  const Vec2 at = centre_of(building());
  std::shared_ptr<const Excerpt> before;
  std::shared_ptr<const Excerpt> after;
  {
    Excerpts excerpts(editor());
    before = excerpts.of(Box::around(at, 20));
    apply("raise_land", at, R"("radius":60,"height":3)");
    after = excerpts.of(Box::around(at, 20));
    EXPECT_EQ(excerpts.in_use(), 2);
  }
  EXPECT_LT(before->city->buildings.size(), first().buildings.size() / 10);
  EXPECT_EQ(before->city->terrain->height.at(at), first().terrain->height.at(at));
  EXPECT_EQ(after->city->terrain->height.at(at), now().terrain->height.at(at));
  EXPECT_GT(now().terrain->height.at(at), first().terrain->height.at(at) + 2);
}

}  // namespace
}  // namespace cardo
