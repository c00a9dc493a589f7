#pragma once

#include <span>

#include "geometry/clip.hpp"

namespace cardo {

/// The `buffer` of one line, which takes time with the square of the points that lie within its reach of each other.
/// So a line of over `most_whole` points is taken in pieces, and gets round bends and ends. Throws `Cancelled`.
Region buffer_long_line(std::span<const Point> line, double distance, std::size_t most_whole);

}  // namespace cardo
