#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// Gives each stroke of the network that has no name an English one that suits its kind and is its own
/// in that part of the city.
void name_streets(Network& network, const City& city);

}  // namespace cardo
