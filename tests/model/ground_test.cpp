#include "model/derived/ground.hpp"

#include <hwy/targets.h>

#include "base/lists.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

Vec2 place_in(const Box& box, Random random) { return box.low + box.size() * Vec2(random.unit("x"), random.unit("y")); }

TEST(ReachIndex, ListsInOrderAllThatReachAPlaceAndFewOthers) {
  const Box bounds{{-100, -50}, {200, 150}};
  std::vector<ReachIndex::Item> items;
  for (int i = 0; i < 200; ++i) {
    const Vec2 at = place_in(bounds.grown(60), Random(i));
    items.push_back({Box::between(at, place_in(Box::around(at, 20), Random(-i - 1))), Random(i).range("reach", 0, 30)});
  }
  const ReachIndex index(bounds, 10, items);
  for (int i = 0; i < 2000; ++i) {
    const Vec2 at = place_in(bounds.grown(60), Random(1000 + i));
    const std::span<const int> found = index.items_at(at);
    ASSERT_TRUE(std::ranges::is_sorted(found));
    for (int item = 0; item < count_of(items); ++item) {
      const double beyond = items[item].core.gap_to({at, at}) - items[item].reach;
      const bool listed = std::ranges::count(found, item) == 1;
      ASSERT_TRUE(listed || beyond > 0);
      ASSERT_TRUE(!listed || beyond < 15 || bounds.depth_of(at) < 10);
    }
  }
}

TEST(Ground, GivesManyPlacesTheSameBitsAsEachAlone) {
  const City city = city_from(load_recipe({.text = R"({"preset": "hill-town", "size": 700})"}).recipe);
  const auto walled = std::ranges::find_if(city.network.streets, [](const Street& one) { return !one.walls.empty(); });
  ASSERT_NE(walled, city.network.streets.end());
  // The crowd beside a wall overflows a batch.
  std::vector<Vec2> places;
  places.reserve(6000);
  for (int i = 0; i < 6000; ++i)
    places.push_back(place_in(i % 2 == 0 ? city.bounds().grown(30) : bounds_of(walled->points).grown(15), Random(i)));
  const Ground ground(city);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().Update(target);
    const std::vector<Ground::Spot> spots = ground.spots_at(places);
    hwy::SetSupportedTargetsForTest(0);
    for (int i = 0; i < count_of(places); ++i) {
      ASSERT_EQ(spots[i].height, ground.height_at(places[i]));
      ASSERT_EQ(spots[i].to_street, ground.distance_to_street(places[i]));
    }
  }
}

}  // namespace
}  // namespace cardo
