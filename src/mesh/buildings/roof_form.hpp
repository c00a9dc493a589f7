#pragma once

#include <vector>

#include "mesh/mesh_builder.hpp"
#include "style/vocabulary.hpp"

// The shape of a sloping roof. Heights are metres above its lowest edge.
namespace cardo {

struct Facet {
  std::vector<Vec3> corners;  ///< Convex and counter-clockwise.
  bool glazed = false;
};

struct RoofForm {
  std::vector<Facet> facets;
  /// For each edge of the outline, ring by ring, the line of the roof above it.
  std::vector<std::vector<Vec3>> rims;
  /// The section, as a run from the eaves and a height for each bend.
  std::vector<Vec2> profile;

  /// 0 outside.
  double height_at(Vec2 place) const;
  double height_for(double run) const;
  /// Infinite above the ridge.
  double run_for(double height) const;
};

/// Slopes from every edge but the gables, on the outline's straight skeleton. No facets if that fails.
RoofForm skeleton_roof(const Polygon& outline, const std::vector<bool>& gables, Roof roof, double rise);

/// The same with no gables, and with its ridge across `downhill` even where the outline is longer the other way.
RoofForm turned_roof(Polygon outline, Vec2 downhill, Roof roof, double rise);

/// A shed, sawtooth or gabled roof that climbs along `uphill`.
RoofForm sloped_roof(const Polygon& outline, Vec2 uphill, Roof roof, double rise);

}  // namespace cardo
