#pragma once

#include "model/plan/city.hpp"

namespace cardo {

/// Replaces the tracks and stops of all trams that were planned with those down the streets that have a tramway. The
/// network needs those streets, and all that meet them.
void lay_tramways(const Network& network, const Terrain& terrain, Transport& transport);

}  // namespace cardo
