#pragma once

#include <cstdint>

#include "base/random.hpp"
#include "model/derived/city_index.hpp"

namespace cardo {

/// What lies on a lot around its building.
struct Cover {
  enum class Kind : std::uint8_t { Meadow, Lawn, Crop, Square, Paving, CarPark, AsphaltYard, GravelYard };

  Kind kind = Kind::Lawn;
  Random random{0};  ///< For its shade.
  Vec2 grain{1, 0};  ///< The direction of its rows.

  bool is_grass() const { return kind == Kind::Meadow || kind == Kind::Lawn; }
};

/// For a lot that is not wild.
Cover cover_of(int lot_index, const CityIndex& index);

}  // namespace cardo
