#pragma once

#include <functional>
#include "edit/job.hpp"

namespace cardo {

// Changes to the water, with the land, streets and blocks mended around them.

struct NewWater {
  Region outline;
  std::function<double(Vec2)> gap;    ///< Metres to its edge; negative on it.
  std::function<double(Vec2)> level;  ///< Of its surface, or of the nearest part of that.
  double width = 0;                   ///< Of a river or canal, which small streets may bridge. 0 for a lake.
  bool has_walls = false;             ///< Its banks are quays, and not slopes.
};

/// Cuts its bed and banks. Main roads and hand-made streets cross it on bridges, and other streets do if they cross it
/// directly or cannot be spared. Refuses if something locked, a motorway or a railway is in the way.
void add_water(Job& job, const NewWater& water);

/// Makes wild land of the water in an outline. Refuses if there is none.
void remove_water(Job& job, const Polygon& outline);

/// The `gap` of an outline with no holes.
std::function<double(Vec2)> gap_to(const Ring& outline);

}  // namespace cardo
