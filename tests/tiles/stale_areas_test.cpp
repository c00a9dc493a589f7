// Meshes that depend on something well outside their own square.
#include "support/edit_support.hpp"
#include "support/live_tiles.hpp"
#include "support/squares.hpp"

namespace cardo {
namespace {

/// Tries an edit and takes it back. It must report each patch of the area that it changes; returns how many those are.
int patches_changed_by(const std::string& edit, const StaleArea& area, Editor& editor) {
  Context context;
  LiveTiles tiles(editor);
  const std::vector<Patch> patches = tiles.patches_in(std::array{area});
  const std::vector<Chunk> before = tiles.mesh(patches, context);
  std::vector<Patch> reported;
  try {
    reported = tiles.patches_in(editor.apply(parse_edit(edit), context).areas);
  } catch (const Refusal&) {
    return 0;
  }
  const std::vector<Chunk> after = tiles.mesh(patches, context);
  editor.undo();
  int changed = 0;
  for (int i = 0; i < count_of(patches); ++i) {
    if (vertices_of(before[i]) == vertices_of(after[i])) continue;
    ++changed;
    const auto is_it = [&](const Patch& patch) {
      return patch.tile == patches[i].tile && patch.group == patches[i].group;
    };
    EXPECT_TRUE(std::ranges::any_of(reported, is_it)) << after[i].name << " after " << edit;
  }
  return changed;
}

TEST(StaleAreas, HoldHedgesThatEndOnChangedGround) {
  const City city = city_with({"size=700", "seed=7"});
  Editor editor(city, {});
  int changed = 0;
  for (const Street& street : city.network.streets) {
    const Vec2 at = halfway_along(street).at;
    changed += patches_changed_by(fmt::format(R"({{"op":"set_street","at":{},"width":9}})", json_of(at)),
                                  {Box::around(at, 90), 0, kPlantingGroup}, editor);
  }
  EXPECT_GT(changed, 50);
}

TEST(StaleAreas, HoldHedgesThatAMovedBuildingCutsShort) {
  const City city = city_with({"preset=suburb", "size=700", "seed=3"});
  Editor editor(city, {});
  int changed = 0;
  for (const Building& building : city.buildings) {
    const Vec2 at = centre_of(building);
    changed += patches_changed_by(fmt::format(R"({{"op":"move_building","at":{},"by":[4,0]}})", json_of(at)),
                                  {Box::around(at, 40), 0, kPlantingGroup}, editor);
  }
  EXPECT_GT(changed, 50);
}

TEST(StaleAreas, HoldParkingBaysBesideARemovedBuilding) {
  const City city = city_with({"size=2000", "seed=4"});
  Editor editor(city, {});
  int changed = 0;
  for (const Lot& lot : city.lots) {
    if (!is_car_park(lot)) continue;
    const Box box = bounds_of(lot.shape.rings[0]);
    for (const Building& building : city.buildings) {
      if (!bounds_of(building.footprint[0]).meets(box)) continue;
      changed += patches_changed_by(fmt::format(R"({{"op":"remove_building","at":{}}})", json_of(centre_of(building))),
                                    {box, 0, kGroundGroup | kPlantingGroup}, editor);
    }
  }
  EXPECT_GT(changed, 10);
}

TEST(StaleAreas, HoldTheHarbourWhenTheBankUnderAJettyRises) {
  const City city = city_with({"preset=island", "size=1200"});
  const Pose harbour = city.districts->sites.harbour.value_or(Pose());
  Editor editor(city, {});
  int changed = 0;
  for (int along = -90; along <= 90; along += 15) {
    changed += patches_changed_by(
        fmt::format(R"({{"op":"raise_land","at":{},"radius":20,"height":2}})", json_of(harbour.offset(-8, along))),
        {{harbour.at, harbour.at}, 0.01, kFurnitureGroup}, editor);
  }
  EXPECT_GT(changed, 0);
}

TEST(StaleAreas, FollowAPromenadeThatAPaintedDistrictCuts) {
  const City before = city_with({"size=1000"});
  const CityDetail old(before);
  const auto is_central = [&](Vec2 at) { return distance(at, before.districts->sites.centre); };
  const Vec2 quay = std::ranges::min(flatten(outlines_below(before.terrain->waterfront, 4)), {}, is_central);
  Editor editor(before, {});
  Context context;
  const Change change =
      editor.apply(parse_edit(fmt::format(R"({{"op":"paint_district","at":{},"radius":45,"district":"{}"}})",
                                          json_of(quay), before.districts->list.back().name)),
                   context);
  const City after = editor.city();
  const CityDetail now(after);
  Squares squares;
  int far_changes = 0;
  for (const glm::ivec2 square : squares_over(before.bounds(), Squares::kSize)) {
    const Box box = Box::square(square, Squares::kSize);
    if (std::abs(before.terrain->waterfront.at(box.centre())) > Squares::kSize) continue;
    if (squares.bytes_of(square, old).size() == squares.bytes_of(square, now).size()) continue;
    far_changes += distance(box.centre(), quay) > 200 ? 1 : 0;
    EXPECT_TRUE(std::ranges::any_of(change.areas, [&](const StaleArea& area) { return area.meets(box); }))
        << "the square at " << json_of(box.centre());
  }
  EXPECT_GT(far_changes, 0);
}

}  // namespace
}  // namespace cardo
