#pragma once

#include "detail/placed.hpp"
#include "tiles/snapshot.hpp"

// Finding what is under the cursor. An index is into the city's list, or -1 for none.
namespace cardo::app {

struct Ray {
  glm::dvec3 from;
  glm::dvec3 heading;  ///< Of length 1.

  /// Where it passes a height, or else far along it.
  Vec2 at_height(double height) const;
};

/// Where it first meets the ground of the map.
std::optional<Vec2> ground_under(const Snapshot& snapshot, const Ray& ray);
/// The first whose walls or roof it meets before the ground.
int building_under(const Snapshot& snapshot, const Ray& ray);

/// The first plant or prop in these layers that it meets before the ground and, if they are among them, the buildings.
std::optional<FoundProp> prop_under(const Snapshot& snapshot, const Ray& ray, int layers);
/// The nearest whose point or line is within `reach`.
int marker_near(const Snapshot& snapshot, Vec2 place, double reach);
int block_at(const Snapshot& snapshot, Vec2 place);
int cell_at(const Snapshot& snapshot, Vec2 place);
/// The nearest whose paving is within `margin`.
int street_near(const Snapshot& snapshot, Vec2 place, double margin);
int node_near(const Snapshot& snapshot, Vec2 place, double radius);
/// A street and those that carry it on to the junction at each end.
std::vector<int> whole_street_of(const Network& network, int street);

/// A place well inside, by which an edit can name it.
Vec2 place_in(const Polygon& polygon);

}  // namespace cardo::app
