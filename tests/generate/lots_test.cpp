#include "generate/check.hpp"
#include "generate/lots/blocks.hpp"
#include "generate/lots/lot_stage.hpp"
#include "model/derived/frontage.hpp"
#include "support/property.hpp"

namespace cardo {
namespace {

/// Blocks and lots between the given streets, 10 m wide, on flat land that is all suburb.
City town_with(const std::vector<Polyline>& lines) {
  const Box bounds = Box::around({0, 0}, 300);
  City city{.terrain = Terrain{Field(bounds, 50), Field(bounds, 50, 600), Field(bounds, 50, 600), Field(bounds, 50)},
            .districts = Districts{.list = {{.zone = Zone::Residential, .ranks = Interval{0, 1}}, {}},
                                   .rank = Field(bounds, 50, 0.6F)}};
  std::vector<Street> streets;
  streets.reserve(lines.size());
  for (const Polyline& line : lines) streets.push_back({.section = {10, 6}, .points = snap(line)});
  city.network = connect(streets, bounds);
  Context context;
  city.blocks = make_blocks(city, context);
  city.lots = make_lots(city, context);
  EXPECT_TRUE(land_faults(city, context).empty());
  return city;
}

/// A street along each side of an outline.
std::vector<Polyline> around(const Polyline& corners) {
  std::vector<Polyline> lines;
  lines.reserve(corners.size());
  for (std::size_t i = 0; i < corners.size(); ++i) lines.push_back({corners[i], corners[(i + 1) % corners.size()]});
  return lines;
}

const Block* block_at(const City& city, Vec2 place) {
  const auto found =
      std::ranges::find_if(city.blocks, [&](const Block& block) { return contains(block.shape.rings, snap(place)); });
  return found == city.blocks.end() ? nullptr : &*found;
}

TEST(Blocks, AreInsetFromAConcaveFace) {
  const City city = town_with(around({{0, 0}, {120, 0}, {120, 60}, {60, 60}, {60, 120}, {0, 120}}));
  EXPECT_NEAR(area_of(block_at(city, {30, 30})->shape.rings), 110 * 110 - 60 * 60, 12);
}

TEST(Blocks, PartWhereAFaceIsNarrow) {
  const City city = town_with(around({{0, 0},
                                      {60, 0},
                                      {60, 26},
                                      {120, 26},
                                      {120, 0},
                                      {180, 0},
                                      {180, 60},
                                      {120, 60},
                                      {120, 34},
                                      {60, 34},
                                      {60, 60},
                                      {0, 60}}));
  EXPECT_EQ(block_at(city, {90, 30}), nullptr);
  EXPECT_NE(block_at(city, {30, 30})->id, block_at(city, {150, 30})->id);
}

TEST(Blocks, WrapRoundADeadEnd) {
  std::vector<Polyline> lines = around({{0, 0}, {70, 0}, {140, 0}, {140, 130}, {0, 130}});
  lines.push_back({{70, 0}, {70, 65}});
  const City city = town_with(lines);
  EXPECT_EQ(block_at(city, {70, 72}), nullptr) << "the turning circle";
  EXPECT_EQ(block_at(city, {30, 30}), block_at(city, {110, 30}));
}

TEST(Blocks, KeepAHole) {
  std::vector<Polyline> lines = around({{0, 0}, {180, 0}, {180, 180}, {0, 180}});
  for (const Polyline& line : around({{65, 65}, {115, 65}, {115, 115}, {65, 115}})) lines.push_back(line);
  const City city = town_with(lines);
  EXPECT_EQ(block_at(city, {30, 30})->shape.rings.size(), 2U);
  EXPECT_NEAR(area_of(block_at(city, {90, 90})->shape.rings), 40 * 40, 10);
}

}  // namespace
}  // namespace cardo
