#pragma once

#include <vector>

#include "base/random.hpp"
#include "city/land.hpp"

namespace cardo {

/// The lot that a method aims for.
struct LotTarget {
  double width = 0;  ///< Metres along the street.
  double depth = 0;
  double irregularity = 0;  ///< From 0 to 1.
};

/// A lot method: cuts a block into valid pieces that cover it. Pieces that have no frontage become yards.
using CutLots = std::vector<TaggedPolygon>(const TaggedPolygon& block, const LotTarget& target, Random random);

}  // namespace cardo
