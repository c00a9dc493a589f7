#pragma once

#include "generate/lots/lot_method.hpp"

namespace cardo {

/// `parts_of` takes a millimetre off each side of a piece, and drops scraps. If that has cost a block 2 m², or a
/// 6,000th of a large one, this gives the land back as yards. Lots on a street stay as they are, since their ids and
/// buildings follow from their corners.
Parcels with_lost_land(const TaggedPolygon& block, Parcels lots);

}  // namespace cardo
