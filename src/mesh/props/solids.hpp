#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "mesh/props/modeller.hpp"

// Most props are tables of simple solids, in centimetres and in the axes of a `Modeller`.
namespace cardo::solids {

using Place = std::array<std::int16_t, 3>;

/// Two sizes, to the millimetre.
class Radii {
 public:
  constexpr Radii(double first = 0, double second = 0)
      : millimetres_{static_cast<std::int16_t>(round_to_int(10 * first)),
                     static_cast<std::int16_t>(round_to_int(10 * second))} {}

  Vec2 in_metres() const { return Vec2(millimetres_[0], millimetres_[1]) / 1000.0; }

 private:
  std::array<std::int16_t, 2> millimetres_;
};

/// A colour as 0xRRGGBB, plus any one of these. Only a close prop has the textures.
enum Texture : std::uint32_t {
  kOwnPaint = 1U << 24U,  ///< The prop's own colour.
  kGlossy = 2U << 24U,
  kStony = 3U << 24U,
  kLeafy = 4U << 24U,
  kBoarded = 5U << 24U,
  kSandy = 6U << 24U,
};

enum Flag : std::uint8_t {
  kClose = 1,    ///< Only a close prop has it.
  kDistant = 2,  ///< Only another does.
  kSides = 4,    ///< It is there twice, mirrored from left to right.
  kEnds = 8,     ///< The same from front to back.
};

struct Solid {
  enum class Form : std::uint8_t { Box, Rod, Ball, Picture };

  Form form;
  std::uint8_t flags;
  Decal decal;
  std::uint8_t sides;
  std::uint32_t paint;
  Place first;
  Place second;
  Radii radii;
};

constexpr Solid box(std::uint32_t paint, Place low, Place high, int flags = 0) {
  return {Solid::Form::Box, static_cast<std::uint8_t>(flags), Decal::None, 0, paint, low, high, {}};
}
constexpr Solid rod(std::uint32_t paint, Place from, Place to, Radii radii, int flags = 0, int sides = 0) {
  return {Solid::Form::Rod,
          static_cast<std::uint8_t>(flags),
          Decal::None,
          static_cast<std::uint8_t>(sides),
          paint,
          from,
          to,
          radii};
}
/// An upright rod on the middle of the prop.
constexpr Solid post(std::uint32_t paint, std::int16_t bottom, std::int16_t top, Radii radii, int flags = 0,
                     int sides = 0) {
  return rod(paint, {0, 0, bottom}, {0, 0, top}, radii, flags, sides);
}
constexpr Solid ball(std::uint32_t paint, Place middle, Place radii, int flags = 0) {
  return {Solid::Form::Ball, static_cast<std::uint8_t>(flags), Decal::None, 0, paint, middle, radii, {}};
}
/// It faces along `out`, and `half` is its half width and half height. `Decal::Poster` stands for the prop's own.
constexpr Solid picture(Decal decal, Place middle, Place out, Radii half, int flags = 0, int corners = 4,
                        std::uint32_t tint = 0xffffff) {
  return {Solid::Form::Picture,
          static_cast<std::uint8_t>(flags),
          decal,
          static_cast<std::uint8_t>(corners),
          tint,
          middle,
          out,
          half};
}
/// A sheet of plain paint, seen from one side.
constexpr Solid sheet(std::uint32_t paint, Place middle, Place out, Radii half, int flags = 0) {
  return picture(Decal::None, middle, out, half, flags, 4, paint);
}

/// What a prop's variant gives its solids.
struct Livery {
  Colour paint = kWhite;
  Decal poster = Decal::Poster;
};

void build(std::span<const Solid> solids, const Modeller& modeller, const Livery& livery = {});

/// These are empty for a prop that is not theirs.
std::span<const Solid> of_street_prop(const Prop& prop);
std::span<const Solid> of_yard_prop(const Prop& prop);

inline constexpr std::uint32_t kIron = 0x2c302f;
inline constexpr std::uint32_t kSteel = 0x8e9396;
inline constexpr std::uint32_t kTimber = 0x8a6644;
inline constexpr std::uint32_t kDark = 0x141414;
inline constexpr Place kAhead{1, 0, 0};
inline constexpr Place kUp{0, 0, 1};

}  // namespace cardo::solids
