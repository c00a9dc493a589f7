#pragma once

#include <map>

#include "generate/transport/corridors.hpp"

namespace cardo {

/// Decides where each guideway that has heights is on the ground, on a deck or in a tunnel. Returns the same for each
/// street that must bridge one, by its index.
std::map<int, std::vector<Storey>> choose_structures(Corridors& corridors, const Network& streets, const City& city);

/// The points at which to cut a guideway into features, with both its ends. Each has one storey and one of the `kinds`
/// that are given for the segments. None is long, unless it crosses water or `is_whole` forbids a cut.
std::vector<int> cuts_along(const Guideway& way, const std::vector<int>& kinds, const std::vector<bool>& is_whole,
                            const Terrain& terrain);

}  // namespace cardo
