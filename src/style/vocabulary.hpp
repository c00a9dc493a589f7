#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// The words of the style language. Each list of names is in the order of its enumeration.
namespace cardo {

enum class MassShape : std::uint8_t { Box, L, U, Courtyard, Podium, Setbacks, Stack };
inline constexpr std::array<std::string_view, 7> kMassNames{"box",    "l",        "u",    "courtyard",
                                                            "podium", "setbacks", "stack"};

enum class Roof : std::uint8_t { Flat, Gabled, Hipped, Mansard, Shed, Sawtooth, Spire };
inline constexpr std::array<std::string_view, 7> kRoofNames{"flat", "gabled",   "hipped", "mansard",
                                                            "shed", "sawtooth", "spire"};

/// What a mass is to its building.
enum class Part : std::uint8_t { Body, Shaft, Crown, Turret, Garage };
inline constexpr std::array<std::string_view, 5> kPartNames{"body", "shaft", "crown", "turret", "garage"};

enum class FinishMaterial : std::uint8_t {
  Plaster,
  Stone,
  Brick,
  BuffBrick,
  Concrete,
  Siding,
  Cladding,
  Tiles,
  Felt,
  Matt,
  Gloss
};
inline constexpr std::array<std::string_view, 11> kFinishMaterialNames{
    "plaster", "stone", "brick", "buff_brick", "concrete", "siding", "cladding", "tiles", "felt", "matt", "gloss"};

enum class Pane : std::uint8_t {
  Sash,
  Casement,
  French,
  Picture,
  Office,
  Curtain,
  Industrial,
  Arched,
  Shutter,
  Clock,
  Cross
};
inline constexpr std::array<std::string_view, 11> kPaneNames{
    "sash", "casement", "french", "picture", "office", "curtain", "industrial", "arched", "shutter", "clock", "cross"};

enum class DoorKind : std::uint8_t { Panelled, Double, Glazed, Roller };
inline constexpr std::array<std::string_view, 4> kDoorNames{"panelled", "double", "glazed", "roller"};

/// What a style can ask about. Those from `Width` on describe a shape, so only rules have them.
enum class Variable : std::uint8_t {
  Storeys,
  MainStreet,
  Commercial,
  Centrality,
  Width,
  Height,
  Floor,
  Floors,
  Top,
  Bay,
  BayCount,
  Street,
  Front,
  Blind,
  Part,
  Pitched,
  Detail
};
inline constexpr std::array<std::string_view, 17> kVariableNames{
    "storeys", "main_street", "commercial", "centrality", "width", "height", "floor",   "floors", "top",
    "bay",     "bay_count",   "street",     "front",      "blind", "part",   "pitched", "detail"};

/// The attributes that the generator reads. styles/base.style defines them first, in this order, and says what they
/// mean.
enum class Attribute : std::uint8_t {
  Mass,
  Attached,
  Setback,
  SideGap,
  MinWidth,
  MaxWidth,
  Depth,
  WingWidth,
  WingLength,
  WingsForward,
  HasGarage,
  TurretFloors,
  TurretWidth,
  TurretRoof,
  MinFloors,
  MaxFloors,
  FloorHeight,
  GroundFloorHeight,
  WindowSpacing,
  Roof,
  Pitch,
  GableFront,
  Eaves,
  Parapet,
  Chimneys,
  Dormers,
  Plant,
  Mast,
  Shops,
  Garden,
  Wall,
  Trim,
  Plinth,
  Roofing,
  Deck
};

/// A material and an sRGB colour, packed as the one number that an expression gives.
struct Finish {
  FinishMaterial material = FinishMaterial::Plaster;
  std::uint32_t colour = 0xffffff;

  static Finish of(double value) {
    const auto bits = static_cast<std::uint32_t>(value);
    return {static_cast<FinishMaterial>(bits >> 24U), bits & 0xffffffU};
  }
  double value() const { return (static_cast<std::uint32_t>(material) << 24U) | colour; }
};

}  // namespace cardo
