#pragma once

#include "model/derived/paving.hpp"
#include "model/plan/network.hpp"
#include "model/plan/terrain.hpp"

namespace cardo {

/// Gives streets heights that follow the land as closely as their grades allow, with level junctions.
void set_levels(Network& network, const Terrain& terrain, Context& context);

struct NodeLevel {
  double height = 0;
  bool pinned = false;  ///< Otherwise the height is only a wish.
};

/// The same for the `open` streets of part of a network, keeping the heights that they have wherever those will do.
/// Both ends of every other street must be pinned. If no grades can join the pinned nodes, it changes nothing and
/// returns the nodes that are out of reach.
std::vector<int> mend_levels(Network& network, const Reaches& reaches, const std::vector<NodeLevel>& levels,
                             const std::vector<bool>& open, const Terrain& terrain);

}  // namespace cardo
