#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "mesh/far/far_materials.hpp"
#include "mesh/mesh_builder.hpp"

namespace cardo {

/// Triangles with one cover share their vertices. Values from 0 up are the lots' own covers.
enum SheetKey : std::int8_t {
  kWild = -1,
  kRoad = -2,
  kMarking = -3,
  kPavement = -4,
  kPath = -5,
  kDrive = -6,
  kBed = -7,
  kWater = -8,
  kKerb = -9,
  kForecourt = -10,
  kCrag = -11,
  kRunway = -12,
  kLevelMarking = -13,
  kVerge = -14,
  kSetts = -15,
  kPatch = -16,
  kGutter = -17,
  kRamp = -18,
  kQuay = -19,
  kFarLand = -20,
  kFarStreet = -21
};

struct Covering {
  Paint paint;
  Vec2 grain{1, 0};  ///< The direction of the texture's rows.
  /// In place of that, metres along and across a street; they are then scaled, and shifted by a share of the texture.
  std::function<Vec2(Vec2)> place;
  Vec2 scale{1};
  Vec2 shift{0};
};

/// `painting` is that of a far chunk.
Covering covering_of(int key, const std::optional<GroundPainting>& painting, const CityIndex& index);

/// Whether its joints run along the nearest street, for a walker's eye.
inline bool follows_street(int key) {
  return key == kPavement || key == kKerb || key == kRamp || key == kSetts || key == kGutter || key == kForecourt;
}
/// The covering of such a sheet, without its `place`.
Covering close_covering_of(int key, const CityIndex& index);

/// Whether it lies a kerb's height below the pavement.
inline bool is_on_carriageway(int key) {
  return key == kRoad || key == kMarking || key == kSetts || key == kPatch || key == kGutter;
}
inline bool is_in_street_layer(int key) {
  return is_on_carriageway(key) || key == kPavement || key == kKerb || key == kVerge || key == kRamp ||
         key == kFarStreet;
}

}  // namespace cardo
