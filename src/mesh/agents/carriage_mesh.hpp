#pragma once

#include "detail/agent.hpp"
#include "mesh/props/modeller.hpp"

namespace cardo {

/// Of a tram or a train, with a `CarriageLook`. It stands on the top of the rails.
void mesh_carriage(AgentKind kind, int look, const Modeller& modeller);

}  // namespace cardo
