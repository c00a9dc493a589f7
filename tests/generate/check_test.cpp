#include "generate/check.hpp"

#include "support/support.hpp"

namespace cardo {
namespace {

using testing::Contains;

/// The kinds of fault in a sound city once it has been damaged.
template <typename Damage>
std::vector<std::string> faults_after(Damage damage) {
  City city = small_city();
  damage(city);
  std::vector<std::string> kinds;
  for (const Fault& fault : faults_of(city)) kinds.push_back(fault.kind);
  return kinds;
}

void add_street(City& city, const Polyline& line) {
  std::vector<Street> streets = city.network.streets;
  streets.push_back({.section = {10, 6}, .points = snap(line), .heights = std::vector<double>(line.size(), 5)});
  city.network = connect(streets, city.bounds());
}

TEST(Check, FindsStreetFaults) {
  EXPECT_THAT(faults_after([](City& city) { city.network.streets[4].heights[1] += 9; }), Contains("street too steep"));
  EXPECT_THAT(faults_after([](City& city) {
                for (Street& street : city.network.streets) street.bridge = false;
              }),
              Contains("street in water without a bridge"));
  EXPECT_THAT(faults_after([](City& city) { add_street(city, {{-400, -400}, {400, 400}}); }),
              testing::IsSupersetOf({"streets cross without a junction", "street cut off from the network",
                                     "block on a street", "lot on a street", "building on a street"}));
  EXPECT_THAT(faults_after([](City& city) {
                const Polyline line = metres(city.network.streets[4].points);
                add_street(city, {line[0], pose_at(line, 0).offset(20, 2)});
              }),
              testing::IsSupersetOf({"junction too sharp", "street ends do not meet"}));
}

TEST(Check, FindsRepeatedIdsAndInvalidShapes) {
  EXPECT_THAT(
      faults_after([](City& city) {
        city.network.streets[1].id = city.network.streets[0].id;
        city.lots.push_back(city.lots[0]);
        city.buildings[1].id = city.buildings[0].id;
      }),
      testing::IsSupersetOf({"street id used twice", "lot id used twice", "lots overlap", "building id used twice"}));
  EXPECT_THAT(faults_after([](City& city) {
                std::ranges::reverse(city.blocks[0].shape.rings[0]);
                std::ranges::reverse(city.lots[0].shape.rings[0]);
              }),
              testing::IsSupersetOf({"block shape invalid", "lot shape invalid"}));
}

TEST(Check, FindsLandFaults) {
  EXPECT_THAT(faults_after([](City& city) { city.blocks.push_back(city.blocks[0]); }),
              testing::IsSupersetOf({"blocks overlap", "block id used twice"}));
  EXPECT_THAT(faults_after([](City& city) { city.lots[0].block += 1; }), Contains("lot outside its block"));
  EXPECT_THAT(faults_after([](City& city) { city.buildings[0].footprint = city.buildings[1].footprint; }),
              testing::IsSupersetOf({"buildings overlap", "building outside its lot"}));
  EXPECT_THAT(faults_after([](City& city) { std::ranges::reverse(city.buildings[0].footprint[0]); }),
              Contains("building shape invalid"));
  EXPECT_THAT(faults_after([](City& city) { city.buildings[0].footprint = {ring_of({{0, 0}, {9, 1.5}})}; }),
              Contains("building is a sliver"));
  EXPECT_THAT(faults_after([](City& city) { city.buildings[0].masses[0].floors = 900; }),
              Contains("building height absurd"));
  EXPECT_THAT(faults_after([](City& city) { city.network = {}; }), Contains("built lot has no street"));
  EXPECT_THAT(faults_after([](City& city) { city.terrain.edit().water = {{ring_of(city.bounds())}}; }),
              Contains("building in water"));
}

}  // namespace
}  // namespace cardo
