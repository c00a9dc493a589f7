#include "mesh/ground/sheets.hpp"

#include "materials/materials.hpp"
#include "mesh/ground/cover_paint.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {

Covering covering_of(int key, const std::optional<GroundPainting>& painting, const CityIndex& index) {
  switch (key) {
    case kFarLand:
    case kFarStreet:
      return {{painting.value_or(GroundPainting()).surface}};
    case kWild:
      return {{Surface::Meadow}};
    case kVerge:
      return {verge_paint()};
    case kCrag:
      return {{Surface::Rock}};
    case kRunway:
    case kRoad:
      return {asphalt_paint()};
    case kLevelMarking:
    case kMarking:
      return {marking_paint()};
    case kForecourt:
    case kPavement:
      return {pavement_paint()};
    case kKerb:
      return {kerb_paint()};
    case kSetts:
      return {setts_paint()};
    case kPatch:
      return {{Surface::Asphalt, 0.62F * asphalt_paint().tint}};
    case kGutter:
      return {{Surface::Gravel, rgb(0x85827d)}};
    case kRamp:
      return {{Surface::Paving, rgb(0xc4ab88)}};
    case kQuay:
      return {{Surface::Paving, rgb(0xb8ae9c)}};
    case kPath:
      return {path_paint()};
    case kDrive:
      return {drive_paint()};
    case kBed:
      return {{Surface::Gravel, rgb(0x6d6550)}};
    case kWater:
      return {{Surface::Water, water_tint()}};
    default: {
      const Cover cover = cover_of(key, index);
      return {paint_of(cover), cover.grain};
    }
  }
}

Covering close_covering_of(int key, const CityIndex& index) {
  // A kerb is one course of slabs, drawn out to the length of its stones.
  if (key == kKerb) return {.paint = {Surface::Paving, rgb(0xb8b6b2)}, .scale = {0.62, 0.012}, .shift = {0, 0.04}};
  if (key == kGutter) return {{Surface::Setts, rgb(0x84817c)}};
  return covering_of(key, std::nullopt, index);
}

}  // namespace cardo
