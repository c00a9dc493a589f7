#pragma once

#include <vector>

#include "generate/terrain/atlas.hpp"
#include "generate/terrain/water/waters.hpp"
#include "model/plan/terrain.hpp"

namespace cardo {

/// On each side that has a pass, the best place near it for a level road, unless all are steep or wet. The fields must
/// still be functions of position, so that the neighbour finds the same place.
std::vector<Gate> find_gates(const Atlas& atlas, glm::ivec2 province, const Field& height, const Waters& waters);

/// Every second column of provinces has a road bridge over each sea, with its gate in the middle.
void add_sea_gates(const Atlas& atlas, glm::ivec2 province, const Waters& waters, double sea_level,
                   std::vector<Gate>& gates);

/// One on each side for a motorway or a railway, as low and level as may be, and away from the gates of the `roads`.
std::vector<Gate> find_transport_gates(const Atlas& atlas, glm::ivec2 province, const std::vector<Gate>& roads,
                                       const Field& height, const Waters& waters, double sea_level);

}  // namespace cardo
