#pragma once

#include "lots/lot_method.hpp"

namespace cardo {

/// Splits the smallest oriented bounding box again and again, turning each cut square to the street beside it.
/// After Vanegas and others, "Procedural generation of parcels in urban modeling" (2012).
std::vector<TaggedPolygon> obb_lots(const TaggedPolygon& block, const LotTarget& target, Random random);

}  // namespace cardo
