#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "support/edit_support.hpp"
#include "support/live_tiles.hpp"
#include "support/mesh_digest.hpp"
#include "support/random_edits.hpp"
#include "support/real_map_support.hpp"
#include "support/squares.hpp"

namespace cardo {
namespace {

using Digests = std::map<std::string, MeshDigest>;

/// By the names of the patches in some areas.
Digests digests_in(std::span<const StaleArea> areas, LiveTiles& tiles) {
  Context context;
  const std::vector<Patch> patches = tiles.patches_in(areas);
  const std::vector<Chunk> chunks = tiles.mesh(patches, context);
  Digests digests;
  for (int i = 0; i < count_of(chunks); ++i)
    digests.emplace(fmt::format("{} group {}", chunks[i].name, static_cast<int>(patches[i].group)), chunks[i]);
  return digests;
}

/// Of an edit, an undo or a redo. None if it is refused.
std::vector<StaleArea> take_random_step(EditedCity& edited, Random random) {
  Context context;
  const double draw = random.unit("step");
  try {
    if (edited.editor().can_redo() && draw < 0.5) return edited.redo(context);
    if (edited.editor().can_undo() && draw > 0.85) return edited.undo();
    const Edit edit = RandomEdits(edited.editor().city(), random).any();
    return edited.editor().can_undo() && draw > 0.75 ? edited.amend(edit, context) : edited.apply(edit, context);
  } catch (const Refusal&) {
    return {};
  }
}

class StaleAreasOf : public testing::TestWithParam<std::string> {};

TEST_P(StaleAreasOf, HoldAllThatRandomStepsChange) {
  EditedCity edited(Editor(city_with({"preset=" + GetParam(), "size=500", "seed=5"}), {}));
  LiveTiles tiles(edited);
  Random random("steps");
  for (const char letter : GetParam()) random = random.with(letter);
  const std::array everywhere{StaleArea{edited.bounds()}};
  Digests shown = digests_in(everywhere, tiles);
  for (int i = 0; i < 30 && !HasFailure(); ++i) {
    const std::vector<StaleArea> areas = take_random_step(edited, random.with("tiles").with(i));
    for (const auto& [name, digest] : digests_in(areas, tiles)) shown[name] = digest;
    for (const auto& [name, digest] : digests_in(everywhere, tiles))
      EXPECT_TRUE(shown[name] == digest) << name << " of " << recipe_text(edited.editor().recipe(), "", {});
  }
  EXPECT_GT(edited.editor().recipe().edits.size(), 5U);
}

INSTANTIATE_TEST_SUITE_P(Presets, StaleAreasOf,
                         testing::Values("river-city", "downtown", "boulevards", "old-town", "suburb", "hill-town"));

// The rest are of meshes that depend on something well outside their own square.

/// Tries an edit and takes it back. It must report each patch of the area that it changes; returns how many those are.
int patches_changed_by(const std::string& edit, const StaleArea& area, EditedCity& edited) {
  Context context;
  LiveTiles tiles(edited);
  const std::vector<Patch> patches = tiles.patches_in(std::array{area});
  const std::vector<Chunk> before = tiles.mesh(patches, context);
  std::vector<Patch> reported;
  try {
    reported = tiles.patches_in(edited.apply(parse_edit(edit), context));
  } catch (const Refusal&) {
    return 0;
  }
  const std::vector<Chunk> after = tiles.mesh(patches, context);
  edited.undo();
  int changed = 0;
  for (int i = 0; i < count_of(patches); ++i) {
    if (MeshDigest(before[i]) == MeshDigest(after[i])) continue;
    ++changed;
    const auto is_it = [&](const Patch& patch) {
      return patch.tile == patches[i].tile && patch.group == patches[i].group;
    };
    EXPECT_TRUE(std::ranges::any_of(reported, is_it))
        << after[i].name << " group " << static_cast<int>(patches[i].group) << " after " << edit;
  }
  return changed;
}

TEST(StaleAreas, HoldHedgesThatEndOnChangedGround) {
  const City city = city_with({"size=700", "seed=7"});
  EditedCity edited(Editor(city, {}));
  int changed = 0;
  for (const Street& street : city.network.streets) {
    const Vec2 at = halfway_along(street).at;
    changed += patches_changed_by(fmt::format(R"({{"op":"set_street","at":{},"width":9}})", json_of(at)),
                                  {Box::around(at, 90), 0, kPlantingGroup}, edited);
  }
  EXPECT_GT(changed, 50);
}

TEST(StaleAreas, HoldHedgesThatAMovedBuildingCutsShort) {
  const City city = city_with({"preset=suburb", "size=700", "seed=3"});
  EditedCity edited(Editor(city, {}));
  int changed = 0;
  for (const Building& building : city.buildings) {
    const Vec2 at = centre_of(building);
    changed += patches_changed_by(fmt::format(R"({{"op":"move_building","at":{},"by":[4,0]}})", json_of(at)),
                                  {Box::around(at, 40), 0, kPlantingGroup}, edited);
  }
  EXPECT_GT(changed, 50);
}

TEST(StaleAreas, HoldParkingBaysBesideARemovedBuilding) {
  const City city = city_with({"size=2000", "seed=4"});
  EditedCity edited(Editor(city, {}));
  int changed = 0;
  for (const Lot& lot : city.lots) {
    if (!is_car_park(lot)) continue;
    const Box box = bounds_of(lot.shape.rings[0]);
    for (const Building& building : city.buildings) {
      if (!bounds_of(building.footprint[0]).meets(box)) continue;
      changed += patches_changed_by(fmt::format(R"({{"op":"remove_building","at":{}}})", json_of(centre_of(building))),
                                    {box, 0, kGroundGroup | kPlantingGroup}, edited);
    }
  }
  EXPECT_GT(changed, 10);
}

TEST(StaleAreas, HoldTheHarbourWhenTheBankUnderAJettyRises) {
  const City city = city_with({"preset=island", "size=1200"});
  const Pose harbour = city.districts->sites.harbour.value_or(Pose());
  EditedCity edited(Editor(city, {}));
  int changed = 0;
  for (int along = -90; along <= 90; along += 15) {
    changed += patches_changed_by(
        fmt::format(R"({{"op":"raise_land","at":{},"radius":20,"height":2}})", json_of(harbour.offset(-8, along))),
        {{harbour.at, harbour.at}, 0.01, kFurnitureGroup}, edited);
  }
  EXPECT_GT(changed, 0);
}

TEST(StaleAreas, HoldATunnelThatOpensWhenTheBuildingOverItGoes) {
  const OsmText map = town_with_tunnel();
  // As in a saved city of the first release.
  City city = map.city();
  for (Building& building : city.buildings) building.passages.clear();
  EditedCity edited(Editor(city, map.inputs()));
  const Vec2 middle(195, 55);
  const StaleArea tunnel{{middle, middle}, 5, kFurnitureGroup};
  const std::string removal = R"({"op":"remove_building","at":[157,52]})";
  EXPECT_GT(patches_changed_by(removal, tunnel, edited), 0);
  EXPECT_GT(patches_changed_by(removal, {Box::around(middle, 80)}, edited), 1);
}

TEST(StaleAreas, FollowAPromenadeThatAPaintedDistrictCuts) {
  const City before = city_with({"size=1000"});
  const CityDetail old(before);
  const auto is_central = [&](Vec2 at) { return distance(at, before.districts->sites.centre); };
  const Vec2 quay = std::ranges::min(flatten(outlines_below(before.terrain->waterfront, 4)), {}, is_central);
  EditedCity edited(Editor(before, {}));
  Context context;
  const std::vector<StaleArea> areas =
      edited.apply(parse_edit(fmt::format(R"({{"op":"paint_district","at":{},"radius":45,"district":"{}"}})",
                                          json_of(quay), before.districts->list.back().name)),
                   context);
  const City after = edited.editor().city();
  const CityDetail now(after);
  const Squares squares;
  int far_changes = 0;
  for (const glm::ivec2 square : squares_over(before.bounds(), Squares::kSize)) {
    const Box box = Box::square(square, Squares::kSize);
    if (std::abs(before.terrain->waterfront.at(box.centre())) > Squares::kSize) continue;
    if (MeshDigest(squares.mesh(square, old)) == MeshDigest(squares.mesh(square, now))) continue;
    far_changes += distance(box.centre(), quay) > 200 ? 1 : 0;
    EXPECT_TRUE(std::ranges::any_of(areas, [&](const StaleArea& area) { return area.meets(box); }))
        << "the square at " << json_of(box.centre());
  }
  EXPECT_GT(far_changes, 0);
}

}  // namespace
}  // namespace cardo
