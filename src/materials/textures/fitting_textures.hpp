#pragma once

#include <cstdint>

#include "geometry/point.hpp"
#include "materials/conditions.hpp"
#include "materials/material.hpp"

namespace cardo {

/// A picture on the sheet of `Surface::Fittings`. A round one fills the circle of its cell.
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
};

inline constexpr int kPosters = 6;

namespace textures {

Material fittings(const Conditions& conditions);
/// With y up.
Box decal_uv(Decal decal);

}  // namespace textures
}  // namespace cardo
