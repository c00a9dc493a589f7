#pragma once

#include "detail/city_detail.hpp"
#include "detail/ground_areas.hpp"
#include "detail/lots/paths.hpp"
#include "detail/streets/road_surface.hpp"
#include "geometry/partition/triangulation.hpp"
#include "mesh/ground/ground_mesh.hpp"
#include "mesh/ground/wheel_tracks.hpp"

namespace cardo {

/// A box's plan takes in the lots within this many metres of it.
inline constexpr double kLotSearch = 3;
static_assert(kLotSearch >= kPathOverhang);

struct GroundPlan {
  Triangulation mesh;
  int relief_points = 0;  ///< How many of the first vertices give the open ground its shape and colour.
  std::vector<DroppedKerb> drops;
  WheelTracks tracks;
};

/// Triangulates a box of the map so that no triangle straddles a shore, kerb, marking, path or lot line.
/// Boxes that share a side put the same points on it. Painted ground has only its shores and the
/// outlines of its streets, and those other lines that put a point on a side.
GroundPlan plan_ground(const Box& box, const CityDetail& detail, const GroundLevel& level);

}  // namespace cardo
