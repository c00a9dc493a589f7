#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "base/random.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

enum class PropKind : std::uint8_t { Lamp, Lantern, Signal, Car, Container, Fountain };

constexpr std::string_view name_of(PropKind kind) {
  return std::array{"lamp", "lantern", "signal", "car", "container", "fountain"}[static_cast<int>(kind)];
}

/// How many looks it has. A signal's second shows green.
constexpr int variants_of(PropKind kind) { return std::array{1, 1, 2, 16, 5, 1}[static_cast<int>(kind)]; }

inline constexpr double kContainerHeight = 2.6;
inline constexpr double kFountainRadius = 4;

/// A lamp's or signal's arm reaches to the left, and a signal faces back along its heading.
struct Prop {
  PropKind kind = PropKind::Lamp;
  Pose at;
  double ground = 0;
  double size = 0;  ///< A lamp's height, the length of a signal's arm, or the containers in a stack.
  int variant = 0;
  double grade = 0;  ///< The rise along a car's heading.
};

inline Prop parked_car(const Pose& at, double ground, double grade, Random random) {
  return {PropKind::Car, at, ground, 0, random.integer("look", 0, variants_of(PropKind::Car) - 1), grade};
}

}  // namespace cardo
