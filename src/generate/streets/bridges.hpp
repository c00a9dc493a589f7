#pragma once

#include "model/plan/network.hpp"
#include "model/plan/terrain.hpp"

namespace cardo {

/// Makes each stretch over water a street of its own, marked as a bridge. The streets must have heights.
std::vector<Street> split_at_bridges(const Street& street, const Terrain& terrain);
Network split_at_bridges(Network network, const Terrain& terrain, Context& context);

}  // namespace cardo
