#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "city/land.hpp"
#include "geometry/convex.hpp"

namespace cardo {

enum class Style : std::uint8_t { House, TownBlock, Tower, Shed };

constexpr std::string_view name_of(Style style) {
  return std::array{"house", "town-block", "tower", "shed"}[static_cast<int>(style)];
}

enum class Roof : std::uint8_t { Flat, Gabled, Hipped };

/// What a wall looks onto. A party wall stands on the lot line; it and the kinds after it have no windows.
enum class Outlook : std::uint8_t { Open, Street, Party, Blank, Garage };

/// A convex prism with a roof. Its first wall faces the building's street.
struct Mass {
  Convex outline;
  std::vector<Outlook> outlooks;  ///< For the wall that starts at each corner.
  int first_floor = 0;            ///< Above 0, the mass stands on another.
  int floors = 1;
  Roof roof = Roof::Flat;
  double pitch = 0;           ///< The roof's rise per metre.
  bool ridge_across = false;  ///< The ridge runs away from the first wall, not along it.
};

/// A description from which a mesh can be made; its id seeds the details.
struct Building {
  Id id = 0;
  int lot = 0;  ///< Index into `City::lots`.
  Use use = Use::Residential;
  Style style = Style::House;
  Ring footprint;
  std::vector<Mass> masses;  ///< The first one has the door.
  double base = 0;           ///< The height of the ground floor.
  double foot = 0;           ///< How far down the walls reach: below all ground that they touch.
  double ground_floor_height = 3;
  double floor_height = 3;

  /// The height at which a floor starts; the ground floor is 0.
  double level_of(int floor) const {
    return floor == 0 ? base : base + ground_floor_height + (floor - 1) * floor_height;
  }
  int floors() const;
  /// From the ground floor to the highest ridge or flat roof.
  double height() const;
};

/// One plane of a pitched roof. It rises from a wall's top along `uphill`.
struct RoofPlane {
  Vec2 eave;
  Vec2 uphill;

  double run_to(Vec2 at) const { return dot(at - eave, uphill); }
};

/// The roof is the lowest of these planes at each place. Empty for a flat roof.
std::vector<RoofPlane> roof_planes(const Mass& mass);

/// The part of `outline` in which plane `index` is the lowest.
Convex roof_face(const std::vector<RoofPlane>& planes, int index, Convex outline);

/// Metres from the top of the walls to the ridge.
double roof_rise(const Mass& mass);

}  // namespace cardo
