#pragma once

#include "model/plan/network.hpp"
#include "model/plan/terrain.hpp"

namespace cardo {

/// The parts of a street whose segments have these storeys. One that is raised is a bridge.
std::vector<Street> split_by_storey(const Street& street, const std::vector<Storey>& storeys);

/// Takes a street that is cut deeply into a ridge straight through it instead, or else leaves it whole. Its ends stay
/// in the open for `reaches` metres and a little more.
std::vector<Street> tunnelled(Street street, const std::array<double, 2>& reaches, const Terrain& terrain);
Network with_tunnels(Network network, const Terrain& terrain);

}  // namespace cardo
