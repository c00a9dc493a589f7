#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "city/districts.hpp"
#include "city/id.hpp"
#include "geometry/split.hpp"

namespace cardo {

enum class Use : std::uint8_t {
  Residential,
  Mixed,
  Commercial,
  Industrial,
  Park,
  Yard,
  Farm,
  Field,
  Wood,
  Wild,
  Airfield
};

constexpr std::string_view name_of(Use use) {
  return std::array{"residential", "mixed", "commercial", "industrial", "park",    "yard",
                    "farm",        "field", "wood",       "wild",       "airfield"}[static_cast<int>(use)];
}

/// Whether a lot with this use is meant to hold a building.
constexpr bool is_built(Use use) { return use <= Use::Industrial || use == Use::Farm; }

/// Whether it is left to its biomes.
constexpr bool is_wild(Use use) { return use == Use::Wood || use == Use::Wild; }

/// The tag of an edge that runs along a street. Busier streets have greater tags; other edges have 0.
enum Frontage : std::uint8_t { kNoFrontage, kLocalFrontage, kMainFrontage };

/// Land between streets, of one district.
struct Block {
  Id id = 0;
  District district = District::Houses;
  Use use = Use::Residential;
  TaggedPolygon shape;
};

struct Lot {
  Id id = 0;
  int block = 0;  ///< Index into `City::blocks`.
  Use use = Use::Residential;
  TaggedPolygon shape;
};

}  // namespace cardo
