#pragma once

#include <vector>

#include "geometry/clip.hpp"
#include "geometry/overlay.hpp"

// Work on regions that is right to two millimetres, and far faster than the exact clipping of clip.hpp.
namespace cardo {

/// The whole without the rest, nor the millimetre around that.
Region carve(const Region& whole, const Region& removed);

/// What is removed from many wholes can be made ready once, and then passed beside the rest.
Loops cutters_of(const Region& region);
Region carve(const Region& whole, std::vector<const Polyline*> cutters, const Region& removed);

/// What lies in both.
Region common_part(const Region& a, const Region& b);

/// The same area and a millimetre more, with rings that do not cross.
Region united(const Region& region);

/// Everything within `distance` metres of an open line, with mitred bends and square ends. It may cross itself.
Ring swathe_along(const std::vector<Point>& line, double distance);

/// Without the corners that are within two millimetres of making no difference. Empty if it has no width.
Ring without_needless_corners(const Ring& ring);

/// The region without any part narrower than twice `radius` metres, nor needless corners. It also loses a millimetre
/// all round, which keeps parts apart that touched.
Region without_slivers(const Region& region, double radius);

}  // namespace cardo
