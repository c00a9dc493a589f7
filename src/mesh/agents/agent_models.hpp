#pragma once

#include <cstdint>
#include <optional>

#include "mesh/scene.hpp"
#include "model/settings/scene_settings.hpp"

namespace cardo {

/// Each has a model for every look. Those from `Wheel` to `BrakeLights` have one for every chassis instead, and a
/// signal's face one for every light.
enum class AgentPart : std::uint8_t {
  Person,
  Thigh,
  Shin,
  Foot,
  Arm,
  Forearm,
  FarPerson,
  FarLeg,
  Car,
  FarCar,
  Bus,
  FarBus,
  Wheel,
  LeftIndicator,
  RightIndicator,
  BrakeLights,
  SignalFace,
  Tram,
  Train
};

inline constexpr int kAgentModels = 40'000'000;

constexpr int model_of(AgentPart part, int look) { return kAgentModels + 100 * static_cast<int>(part) + look; }

/// A body stands on the origin and heads along x, and its instances are its moving parts at rest. Each of those has its
/// pivot on the origin. Nothing if no instance could have that number.
std::optional<Chunk> mesh_agent_model(int model, Season season);

}  // namespace cardo
