#pragma once

#include <vector>

#include "city/city.hpp"

namespace cardo {

/// Cuts open country into fields, woods on the steeper land, and a few farms by the roads.
/// The lots have no ids or block yet.
std::vector<Lot> countryside_lots(const Block& block, const City& city);

}  // namespace cardo
