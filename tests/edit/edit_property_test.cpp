#include "edit/store/plan.hpp"
#include "support/edit_support.hpp"
#include "support/random_edits.hpp"

namespace cardo {
namespace {

/// Each feature by its id, with its parent's id in place of indices.
template <typename Feature, typename TakeParent>
auto by_id(std::vector<Feature> features, TakeParent take_parent) {
  std::map<Id, std::pair<Id, Feature>> map;
  for (Feature& feature : features) {
    const Id parent = take_parent(feature);
    EXPECT_TRUE(map.try_emplace(feature.id, parent, feature).second) << "two features share an id";
  }
  return map;
}

auto layers_of(const City& city) {
  return std::tuple(by_id(city.network.streets, [](Street& street) -> Id { return street.from = street.to = 0; }),
                    by_id(city.blocks, [](Block& /*block*/) -> Id { return 0; }),
                    by_id(city.lots, [&](Lot& lot) { return city.blocks[std::exchange(lot.block, 0)].id; }),
                    by_id(city.buildings, [&](Building& building) {
                      const int lot = std::exchange(building.lot, 0);
                      return lot < 0 ? 0 : city.lots[lot].id;
                    }));
}

template <typename Map>
void expect_reported(const Map& before, const Map& after, const LayerChange& reported) {
  LayerChange found;
  for (const auto& [id, feature] : before) {
    if (!after.contains(id)) found.removed.push_back(id);
    if (after.contains(id) && after.at(id) != feature) found.changed.push_back(id);
  }
  for (const auto& [id, feature] : after) {
    if (!before.contains(id)) found.added.push_back(id);
  }
  EXPECT_EQ(reported.added, found.added);
  EXPECT_EQ(reported.removed, found.removed);
  EXPECT_EQ(reported.changed, found.changed);
}

void expect_reported(const City& before, const City& after, const Change& change) {
  const auto old = layers_of(before);
  const auto now = layers_of(after);
  expect_reported(std::get<0>(old), std::get<0>(now), change.streets);
  expect_reported(std::get<1>(old), std::get<1>(now), change.blocks);
  expect_reported(std::get<2>(old), std::get<2>(now), change.lots);
  expect_reported(std::get<3>(old), std::get<3>(now), change.buildings);
}

/// An edit, an undo or a redo. Nothing if it is refused.
std::optional<Change> step(Editor& editor, const City& city, Random random) {
  Context context;
  const double draw = random.unit("step");
  try {
    if (editor.can_redo() && draw < 0.5) return editor.redo(context);
    if (editor.can_undo() && draw > 0.85) return editor.undo();
    return editor.apply(RandomEdits(city, random).any(), context);
  } catch (const Refusal& refusal) {
    EXPECT_GT(std::string_view(refusal.what()).size(), 10U);
    return std::nullopt;
  }
}

class RandomSteps : public testing::TestWithParam<std::string> {
 protected:
  static Editor start(int size) {
    Context context;
    return Editor::build(recipe_with({"preset=" + GetParam(), fmt::format("size={}", size), "seed=5"}), {}, context);
  }
  static Random random() {
    Random random("steps");
    for (const char letter : GetParam()) random = random.with(letter);
    return random;
  }
};

TEST_P(RandomSteps, StaySoundAndEqualTheRebuild) {
  Editor editor = start(700);
  City city = editor.city();
  std::vector hashes{plan_hash(city)};
  std::string recipe;
  for (int i = 0, done = 0; done < 50 && !HasFailure(); ++i) {
    const std::optional<Change> change = step(editor, city, random().with(i));
    const City before = std::exchange(city, editor.city());
    recipe = recipe_text(city.recipe, plan_hash(city), {});
    SCOPED_TRACE(recipe);
    expect_reported(before, city, change.value_or(Change()));
    const std::size_t edits = city.recipe.edits.size();
    const bool is_new = edits > before.recipe.edits.size();
    hashes.resize(edits + 1, plan_hash(city));
    EXPECT_EQ(plan_hash(city), hashes[edits]) << "an undo or a refusal leaves the earlier city";
    if (!change) continue;
    ++done;
    if (is_new) expect_sound(city);
    Context context;
    EXPECT_EQ(plan_hash(build_city(load_recipe({.text = recipe}).recipe, {}, context)), hashes[edits]);
    EXPECT_THAT(context.warnings(), testing::Each(testing::HasSubstr(" lost to ")));
  }
  EXPECT_GT(city.recipe.edits.size(), 15U);
  if (const char* folder = std::getenv("CARDO_EDITED_RECIPES"))
    std::ofstream(std::filesystem::path(folder) / (GetParam() + ".json")) << recipe;
}

INSTANTIATE_TEST_SUITE_P(Presets, RandomSteps,
                         testing::Values("river-city", "downtown", "boulevards", "old-town", "suburb", "hill-town"));

}  // namespace
}  // namespace cardo
