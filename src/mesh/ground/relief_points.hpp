#pragma once

#include <vector>

#include "model/derived/biomes.hpp"
#include "model/derived/ground.hpp"

namespace cardo {

/// The points that give the open ground in a box its shape and colour, coarse ones first. They are a few metres apart
/// on rough land and at the borders of biomes, and far apart on even land away from the streets. Those on a side of
/// the box depend on that side alone, so neighbouring boxes meet without cracks. Ground that `is_painted` has
/// points for its colours only there.
std::vector<Point> relief_points(const Box& box, const City& city, const Ground& ground, const Biomes& biomes,
                                 bool is_painted);

}  // namespace cardo
