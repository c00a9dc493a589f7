#pragma once

#include "mesh/agents/agent_models.hpp"
#include "mesh/props/vehicle_mesh.hpp"

namespace cardo {

/// The others are numbered as `Body` is.
inline constexpr int kBusChassis = kBodyNames.size();
inline constexpr double kHalfTyre = 0.11;

Chassis chassis_numbered(int number);

/// A body or a part of a moving vehicle.
void mesh_vehicle(AgentPart part, int look, const Modeller& modeller);

}  // namespace cardo
