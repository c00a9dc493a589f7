#pragma once

#include <vector>

#include "geometry/clip.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/tunnel_steps.hpp"

namespace cardo {

/// Says which of a tunnel's steps are open to the sky.
struct TunnelCourse : TunnelSteps {
  /// It keeps its roof within this many metres of a building or of water.
  static constexpr double kClearance = 2;

  TunnelCourse(const Roadbed& tunnel, const CityIndex& index, const Ground& ground);

  /// The outlines of the open steps.
  Region cuttings() const;

  std::vector<bool> open;  ///< For each step.
};

}  // namespace cardo
