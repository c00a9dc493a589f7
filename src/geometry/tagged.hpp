#pragma once

#include <optional>
#include <vector>

#include "geometry/clip.hpp"
#include "geometry/partition/split.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

/// The valid polygons of a region that was cut from `whole`. Edges that lie on its edges get their tags, and others 0.
/// What is narrower than `least_width` metres, or smaller than `least_area` square metres, is left out.
std::vector<TaggedPolygon> parts_of(const TaggedPolygon& whole, const Region& region, double least_width = 0.1,
                                    double least_area = 0.5);

struct Halves {
  TaggedPolygon before;  ///< It has the boundary that leads up to the cut.
  TaggedPolygon after;
};

/// Cuts a polygon with no holes from a place on its boundary, along the heading, as far as the next edge.
std::optional<Halves> cut_across(const TaggedPolygon& polygon, const Pose& cut);

}  // namespace cardo
