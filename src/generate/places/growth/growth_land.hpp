#pragma once

#include "generate/places/map/place.hpp"
#include "geometry/clip.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Where new districts may stand round a real town.
struct GrowthLand {
  Field remoteness;  ///< Metres from the real town, over `osm.growth`: below 1 where it grows.
  Field permitted;   ///< Metres to the nearest real thing that must be left alone; negative on it.
  Region building_land;
};

/// Whether new streets may end on it. They keep off every other real street.
bool is_joinable(const Street& street);

/// It needs the city's real streets. `coverage` is from `coverage_of`.
GrowthLand find_growth_land(const Place& place, const Field& coverage, const City& city);
/// Makes that land town, with parks. Its districts carry on those at the real edge, and thin out to houses.
void zone_growth_land(const GrowthLand& land, const Field& coverage, City& city);

}  // namespace cardo
