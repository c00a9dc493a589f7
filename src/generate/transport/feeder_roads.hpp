#pragma once

#include "generate/transport/corridors.hpp"

namespace cardo {

/// For each motorway that has no interchange with a street, a few lines across it at which a diamond has room and the
/// land is gentle.
std::vector<Polyline> feeder_roads(const Corridors& corridors, const City& city);

}  // namespace cardo
