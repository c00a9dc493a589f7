#pragma once

#include <optional>

#include "detail/city_detail.hpp"
#include "mesh/far/far_materials.hpp"
#include "mesh/ground/thinning.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Normals on a box's sides are measured over this many metres beyond it.
inline constexpr double kNormalProbe = 1;

struct GroundLayers {
  MeshBuilder* terrain;
  MeshBuilder* street;
  MeshBuilder* water;
};

/// A level of detail. The ground has the same outline along a box's sides at all of them.
struct GroundLevel {
  std::optional<Leeway> leeway;            ///< Without it, every vertex stays.
  std::optional<GroundPainting> painting;  ///< In place of kerbs, markings and covers. It needs a leeway.
  /// With gutters, patches, wheel tracks and parking bays, and dropped kerbs at unmarked crossings too.
  bool is_close = false;
  double wear = 0;
};

/// Lifts one triangulation of the box into land, streets, bridge decks and water, and closes each step between them
/// with a kerb, quay or parapet.
void mesh_ground(const Box& box, const CityDetail& detail, const GroundLayers& layers, const GroundLevel& level);

}  // namespace cardo
