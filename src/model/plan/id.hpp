#pragma once

#include <cstdint>

#include "base/random.hpp"
#include "geometry/point.hpp"

namespace cardo {

/// A hash of a feature's position, so that it survives changes elsewhere. 53 bits, which any JSON reader keeps whole.
using Id = std::uint64_t;

inline Id id_from(Random random, Key key) { return random.bits(key) >> 11U; }
inline Id id_at(Point first, Point second = {}) { return id_from(Random(key_of(first)), key_of(second)); }

}  // namespace cardo
