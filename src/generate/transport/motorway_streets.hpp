#pragma once

#include "generate/transport/corridors.hpp"

namespace cardo {

/// The carriageways and slip roads that have their heights and storeys, as streets.
std::vector<Street> motorway_streets(const Corridors& corridors, const Terrain& terrain);

}  // namespace cardo
