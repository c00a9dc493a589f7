#pragma once

#include "base/context.hpp"
#include "generate/places/map/place.hpp"
#include "geometry/clip.hpp"
#include "model/plan/city.hpp"

namespace cardo {

struct Town {
  Field real_rank;  ///< `Districts::rank` before any growth.
  Region new_land;  ///< Where new districts may be built, along whatever streets reach it.
};

/// Fills in the blocks and lots: the land between the streets, parted by what covers it. Town that has no cover is a
/// yard, or is cut into lots to build on where `osm.mode` asks for that. It needs all but those and the buildings.
void add_real_land(const Place& place, const Town& town, City& city, Context& context);

}  // namespace cardo
