#pragma once

#include <cstdint>
#include <vector>

#include "geometry/polygon.hpp"

namespace cardo {

/// A polygon whose edges carry tags: `tags[r][i]` belongs to the edge that starts at `rings[r][i]`.
struct TaggedPolygon {
  Polygon rings;
  std::vector<std::vector<std::uint8_t>> tags;

  bool operator==(const TaggedPolygon&) const = default;
};

/// Whether the outer ring does not run clockwise, and each ring has three or more edges with a tag for each. Unlike
/// `is_valid`, it takes linear time.
bool is_well_formed(const TaggedPolygon& polygon);

/// Cuts a valid polygon, concave or holed, along an endless line. Edges keep their tags and new edges get 0.
/// The line shifts a little to miss nearby corners. Empty unless the cut gives two or more valid pieces.
std::vector<TaggedPolygon> split(const TaggedPolygon& polygon, Vec2 through, Vec2 direction);

/// Cuts off each outer corner that is sharper than `angle` radians, leaving an edge up to `width` metres long.
TaggedPolygon without_sharp_corners(TaggedPolygon polygon, double angle, double width);

}  // namespace cardo
