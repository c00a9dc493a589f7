#pragma once

#include <span>

#include "model/derived/ground.hpp"

namespace cardo {

/// Metres from a raised street's heights up to its deck. Real decks overlap each other and the paving at their ends,
/// and must not flicker there.
inline double deck_lift(const Street& street) {
  return !street.imported ? 0 : Ground::kKerb + 0.02 + 0.003 * static_cast<double>(street.id % 16);
}

/// The height of the carriageway at a place, on the nearest of some streets, which may be above or below the ground.
double road_level(Vec2 at, std::span<const int> streets, const Network& network, const Ground& ground);

}  // namespace cardo
