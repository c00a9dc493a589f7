#pragma once

#include <array>
#include <vector>

#include "geometry/clip.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

inline double headroom_of(const Roadbed& tunnel) {
  constexpr double kRealHeadroom = 4.6;
  return tunnel.is_imported() ? std::min(tunnel.clearance(), kRealHeadroom) : tunnel.clearance() + 0.1;
}

/// A tunnel's line in short steps, and which of those are open to the sky.
struct TunnelCourse {
  /// It keeps its roof within this many metres of a building or of water.
  static constexpr double kClearance = 2;

  TunnelCourse(const Roadbed& tunnel, const CityIndex& index, const Ground& ground);

  /// The outlines of the open steps.
  Region cuttings() const;

  Polyline line;
  std::array<Polyline, 2> sides;  ///< Right and left.
  std::vector<double> floors;
  std::vector<double> covers;  ///< The lowest ground across it.
  std::vector<bool> open;      ///< For each step.
};

}  // namespace cardo
