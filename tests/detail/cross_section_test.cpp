#include "detail/streets/cross_section.hpp"
#include "detail/streets/markings.hpp"
#include "gameplay/lanes.hpp"
#include "gameplay/ways.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

TEST(CrossSections, PutDashesBetweenTheLanesWhereParkedCarsNarrowAStreet) {
  City city = city_with({"preset=downtown", "size=600", "terrain.water=none"});
  for (Street& street : city.network.streets) {
    street.kind = StreetClass::Local;
    street.one_way = false;
    street.section = {.width = 14, .carriageway = 9, .lanes = 2};
  }
  const Junctions junctions(city);
  const Lanes lanes = lanes_of(junctions, Ground(city));
  int dashes = 0;
  for (int street = 0; street < count_of(city.network.streets); ++street) {
    const Polyline centre = metres(city.network.streets[street].points);
    const bool is_straight = length_of(centre) - glm::distance(centre.front(), centre.back()) < 0.01;
    if (CrossSection(street, junctions).middle() == 0 || !is_straight) continue;
    for (const Ring& mark : markings_of(street, junctions)) {
      // Stripes and stop lines are broader.
      if (area_of(mark) > 0.5) continue;
      ++dashes;
      for (const bool backwards : {false, true}) {
        const Lane& lane = lanes.list[lanes.along({street, backwards}).at(0)];
        EXPECT_NEAR(distance_to_line(flat(lane.track), centroid_of(mark)), lane.width / 2, 0.05);
      }
    }
  }
  EXPECT_GT(dashes, 0);
}

}  // namespace
}  // namespace cardo
