#pragma once

#include <vector>

#include "model/plan/city.hpp"

namespace cardo {

/// Cuts open country along the edges of its fields, into blocks that are small enough to edit quickly.
std::vector<TaggedPolygon> country_blocks(const Block& block, const City& city);

/// Cuts open country into fields, woods on the steeper land, and a few farms by the roads.
/// The lots have no ids or block yet.
std::vector<Lot> countryside_lots(const Block& block, const City& city);

}  // namespace cardo
