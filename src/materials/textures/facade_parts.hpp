#pragma once

#include "materials/canvas.hpp"

// What the painters of windows and shopfronts share.
namespace cardo::textures {

inline Ink matt(std::uint32_t hex) { return {rgb(hex)}; }
inline Ink glass(Colour colour, float metalness = 0.55F) { return {colour, 0.08F, metalness}; }

inline Ink glowing(Ink ink, Colour glow) {
  ink.glow = glow;
  return ink;
}

/// A box `width` wide, centred on `foot` and measured up from it.
inline Box panel(Vec2 foot, double width, double bottom, double top) {
  return {foot + Vec2(-width / 2, bottom), foot + Vec2(width / 2, top)};
}

/// A projecting strip and the shadow under it.
inline void ledge(Canvas& canvas, const Box& box, const Ink& ink) {
  canvas.shade({{box.low.x, box.low.y - 0.12}, {box.high.x, box.low.y}}, 1, 0.45);
  canvas.fill(box, raised(ink, 0.08));
}

}  // namespace cardo::textures
