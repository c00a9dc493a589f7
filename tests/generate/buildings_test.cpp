#include <set>

#include "model/derived/building_style.hpp"
#include "model/derived/walls.hpp"
#include "style/built_in.hpp"
#include "support/mesh_support.hpp"

namespace cardo {
namespace {

using testing::AllOf;
using testing::Ge;
using testing::IsEmpty;
using testing::Le;

City town_with(std::vector<std::string> changes) {
  changes.insert(changes.begin(), {"size=500", "terrain.water=none", "civic.buildings=none", "districts.coverage=1"});
  return city_with(changes);
}

TEST(Buildings, KeepToTheHeightsAndFloorsThatAreSet) {
  for (const Building& building : town_with({"buildings.min_height=20", "buildings.max_height=31"}).buildings)
    EXPECT_THAT(building.height(), AllOf(Ge(19.99), Le(31.01)));
  const City city = town_with(
      {"buildings.min_floors=4", "buildings.max_floors=5", "buildings.floor_height=3.7", "buildings.window_spacing=2"});
  EXPECT_GT(city.buildings.size(), 100U);
  for (const Building& building : city.buildings) {
    EXPECT_THAT(building.floors(), AllOf(Ge(4), Le(5)));
    EXPECT_EQ(building.floor_height, 3.7);
    EXPECT_EQ(building.bay_width, 2);
  }
}

TEST(Buildings, LowHomesHavePitchedRoofs) {
  for (const Building& building : small_city().buildings) {
    if (building.use <= Use::Mixed && building.floors() <= 3) {
      EXPECT_NE(building.masses[0].roof, Roof::Flat) << style_name(building, small_city());
    }
  }
}

TEST(Buildings, HaveTheirDoorsOnTheStreetSide) {
  for (const Building& building : small_city().buildings) {
    const std::vector<Wall> walls = walls_of(building);
    const Wall& wall = walls[entrance_of(building, walls, small_city().lots).wall];
    EXPECT_EQ(wall.bottom, 0);
    EXPECT_TRUE(wall.outlook == Outlook::Front || wall.outlook == Outlook::Street) << building.id;
  }
}

TEST(Buildings, KeepTheirDoorsOffTheNextLot) {
  // Only the western 4 m of the south wall is on a street.
  const Lot lot{.shape = {{snap(Polyline{{0, 0}, {4, 0}, {20, 0}, {20, 10}, {0, 10}})},
                          {{1, kNoFrontage, kNoFrontage, kNoFrontage, kNoFrontage}}}};
  const std::vector<Wall> walls{{.start = {{0, 0}, {1, 0}}, .size = 20, .outlook = Outlook::Street, .bays = 5}};
  Building building = small_city().buildings[0];
  building.lot = 0;
  for (building.id = 1; building.id < 20; ++building.id) EXPECT_EQ(entrance_of(building, walls, {lot}).station, 2);
}

TEST(Buildings, TakeEachMassShape) {
  const auto count = [](const std::string& mass, auto has_shape) {
    const City city = town_with({"lots.frontage=40", "lots.depth=40", "buildings.min_floors=12",
                                 "buildings.styles=[\"office\"]", "buildings.mass=" + mass});
    expect_sound(city);
    return std::ranges::count_if(city.buildings, has_shape);
  };
  EXPECT_GT(count("l", [](const Building& one) { return one.footprint[0].size() == 6; }), 3);
  EXPECT_GT(count("u", [](const Building& one) { return one.footprint[0].size() == 8; }), 3);
  EXPECT_GT(count("courtyard", [](const Building& one) { return one.footprint.size() == 2; }), 3);
  EXPECT_GT(count("podium", [](const Building& one) { return one.masses.size() > 1; }), 3);
  EXPECT_GT(count("setbacks",
                  [](const Building& one) { return std::ranges::count(one.masses, Part::Shaft, &Mass::part) > 1; }),
            3);
  EXPECT_GT(count("stack", [](const Building& one) { return one.masses.back().outline.rings[0].size() > 4; }), 3);
}

TEST(Buildings, LoseTrianglesWithEachLevelOfDetail) {
  std::vector<std::size_t> counts;
  for (const std::string lod : {"0", "1", "2"})
    counts.push_back(building_triangles(scene_of(town_with({"export.lod=" + lod}))).size());
  EXPECT_GT(counts[0], 4 * counts[1]);
  EXPECT_GT(counts[1], 2 * counts[2]);
}

TEST(Buildings, HaveNoCoplanarOverlapsUnderAnyRoof) {
  for (const std::string_view roof : kRoofNames) {
    const City city = town_with({"preset=old-town", "buildings.roof=" + std::string(roof)});
    const auto has_it = [&](const Building& one) {
      return kRoofNames.at(static_cast<int>(one.masses[0].roof)) == roof;
    };
    EXPECT_GT(std::ranges::count_if(city.buildings, has_it), 100);
    EXPECT_THAT(coplanar_overlaps(scene_of(city), city.bounds()), IsEmpty()) << roof;
  }
}

TEST(Buildings, HaveNoCoplanarOverlapsInAnyStyle) {
  for (const std::string_view style : built_in_styles()) {
    City city = town_with({"size=300", "lots.size=1.8", fmt::format(R"(buildings.styles=["{}"])", style)});
    EXPECT_FALSE(city.buildings.empty()) << style;
    for (const int lod : {0, 1, 2}) {
      city.recipe.exports.lod = lod;
      EXPECT_THAT(coplanar_overlaps(scene_of(city), city.bounds()), IsEmpty()) << style << " at detail " << lod;
    }
  }
}

TEST(Buildings, HaveNoCoplanarOverlapsInAnyPreset) {
  for (const std::string preset : {"river-city", "downtown", "boulevards", "hill-town", "noise-grid"}) {
    City city = city_with({"preset=" + preset, "size=700"});
    for (const int lod : {0, 1, 2}) {
      city.recipe.exports.lod = lod;
      EXPECT_THAT(coplanar_overlaps(scene_of(city), city.bounds()), IsEmpty()) << preset << " at detail " << lod;
    }
  }
}

TEST(NoiseGrid, PutsAtMostOneBuildingInEachCell) {
  const City city = city_with({"preset=noise-grid", "size=1200"});
  expect_sound(city);
  std::set<std::pair<int, int>> cells;
  std::set<int> districts;
  for (const Building& building : city.buildings) {
    const Box box = bounds_of(building.footprint[0]);
    ASSERT_EQ(floor(box.low / 10.0), floor(box.high / 10.0));
    cells.emplace(floor_to_int(box.low.x / 10), floor_to_int(box.low.y / 10));
    districts.insert(building.district);
  }
  EXPECT_EQ(cells.size(), city.buildings.size());
  EXPECT_GT(cells.size(), 0.3 * 120 * 120);
  EXPECT_EQ(districts.size(), 3U);
  for (const int district : districts) EXPECT_GT(city.empty_cells[district], 20);
}

}  // namespace
}  // namespace cardo
