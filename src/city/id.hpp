#pragma once

#include <cstdint>

#include "base/random.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// A hash of a feature's position, so that it survives changes elsewhere. 53 bits, which any JSON reader keeps whole.
using Id = std::uint64_t;

inline Id id_at(Point first, Point second = {}) { return Random(key_of(first)).bits(key_of(second)) >> 11U; }

}  // namespace cardo
