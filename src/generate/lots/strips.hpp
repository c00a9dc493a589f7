#pragma once

#include "generate/lots/lot_method.hpp"

namespace cardo {

/// The widths of the lots along a side of this length. They are then scaled to fill it exactly.
using FrontWidths = std::function<std::vector<double>(double length, Random random)>;

struct Strips {
  Parcels lots;
  Parcels corners;  ///< What the strips leave, mostly where two streets meet.
  Parcels yards;    ///< Further than the depth from any street.
};

/// Lays a strip along each street side, back to the block's straight skeleton or to `depth`, and cuts it square to
/// the street. After Vanegas and others, "Procedural generation of parcels in urban modeling" (2012).
Strips cut_strips(const TaggedPolygon& block, double depth, const FrontWidths& widths, Random random);

}  // namespace cardo
