#pragma once

#include <vector>

#include "detail/agent.hpp"
#include "mesh/scene.hpp"

// Vehicles, people and the lights of signals as posed copies of shared models. Positions are from `origin`.
namespace cardo {

/// Its body, as seen from close by.
int model_of(const Agent& agent);

/// Its body, and then its moving parts and the lamps that are lit.
void add_instances(const Agent& agent, bool is_close, Vec2 origin, std::vector<Instance>& instances);
/// A face for each of its heads, which hides the lenses of the prop's own mesh.
void add_instances(const Prop& signal, SignalLight light, Vec2 origin, std::vector<Instance>& instances);

}  // namespace cardo
