#pragma once

#include <cstdint>

#include "geometry/point.hpp"
#include "materials/conditions.hpp"
#include "materials/material.hpp"

namespace cardo {

/// A picture on the sheet of `Surface::Fittings`. A round one fills the circle of its cell.
// NOLINTNEXTLINE(readability-enum-initial-value): the posters take several numbers.
enum class Decal : std::uint8_t {
  None,
  Manhole,
  Drain,
  GiveWay,
  SpeedLimit,
  NoParking,
  Parking,
  Crossing,
  DeadEnd,
  BusStop,
  Timetable,
  Hub,
  Grille,
  Headlight,
  TailLight,
  NumberPlate,
  Menu,
  Magazines,
  WhiteLamp,
  WarmLamp,
  RedLamp,
  GreenLamp,
  Planks,
  Vents,
  Poster,  ///< The first of `kPosters`.
  AmberLamp = Poster + 6,
  Limits,  ///< The numbers for `SpeedLimit`, which is blank.
};

inline constexpr int kPosters = static_cast<int>(Decal::AmberLamp) - static_cast<int>(Decal::Poster);

namespace textures {

Material fittings(const Conditions& conditions);
/// With y up.
Box decal_uv(Decal decal);
/// The part of `Decal::Limits`, as a unit square, that shows from 2 to 13 tens of km/h.
Box limit_cell(int tens);

}  // namespace textures
}  // namespace cardo
