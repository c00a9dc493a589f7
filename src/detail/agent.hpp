#pragma once

#include <array>
#include <cstdint>
#include <glm/vec3.hpp>
#include <string_view>

#include "detail/prop.hpp"

namespace cardo {

enum class AgentKind : std::uint8_t { Person, Car, Van, Lorry, Bus, Tram, Train };

constexpr std::string_view name_of(AgentKind kind) {
  return std::array{"person", "car", "van", "lorry", "bus", "tram", "train"}[static_cast<int>(kind)];
}

/// The bits of `Agent::lights`.
enum AgentLights : std::uint8_t { kLeftIndicator = 1, kRightIndicator = 2, kBrakeLights = 4 };

inline constexpr int kBusLooks = 3;
inline constexpr int kPersonLooks = 48;

/// The looks of a carriage of a tram or train.
enum CarriageLook : std::uint8_t { kFrontCarriage, kMiddleCarriage, kRearCarriage, kCarriageLooks };

/// A vehicle, a carriage or a person at one moment.
struct Agent {
  std::uint32_t id = 0;
  AgentKind kind = AgentKind::Person;
  std::uint8_t look = 0;  ///< Below the counts above, or else the variant of a parked car.
  std::uint8_t lights = 0;
  glm::dvec3 at{0};  ///< On the ground under its middle.
  Vec2 heading{1, 0};
  float grade = 0;  ///< The rise along its heading.
  float speed = 0;
  float steering = 0;  ///< Of the front wheels, in radians to the left.
  float phase = 0;     ///< From 0 to 1 over a turn of its wheels, or over two steps.
};

Bulk bulk_of(AgentKind kind, int look);
/// The metres that it travels while its phase goes from 0 to 1.
double cycle_of(AgentKind kind, int look);

enum class SignalLight : std::uint8_t { Red, Amber, Green };

}  // namespace cardo
