#pragma once

#include "mesh/agents/agent_models.hpp"
#include "mesh/props/modeller.hpp"

namespace cardo {

/// The joints of a figure that is 1.75 m tall, in metres. A limb's model hangs straight down from its joint.
namespace joints {
inline constexpr double kAnkle = 0.08;
inline constexpr double kShin = 0.42;
inline constexpr double kThigh = 0.43;
inline constexpr double kHip = kAnkle + kShin + kThigh;
inline constexpr double kShoulder = 1.405;
inline constexpr double kUpperArm = 0.29;
inline constexpr double kChin = 1.517;
inline constexpr double kHead = 0.233;
/// The ends of the sole, ahead of the ankle.
inline constexpr double kToe = 0.174;
inline constexpr double kHeel = -0.07;
}  // namespace joints

/// How a look differs from that figure.
struct Physique {
  Vec3 scale;       ///< Ahead, aside and up.
  double head;      ///< The scale of its head.
  double hip;       ///< Metres to each side.
  double shoulder;  ///< The same.
  double spread;    ///< The radians by which its arms clear its hips.
};
Physique physique_of(int look);

void mesh_person(AgentPart part, int look, Season season, const Modeller& modeller);

}  // namespace cardo
