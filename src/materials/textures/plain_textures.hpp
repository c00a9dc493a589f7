#pragma once

#include "materials/canvas.hpp"
#include "materials/conditions.hpp"
#include "style/vocabulary.hpp"

// Textures without openings. Each is a square `side` metres wide. The pale ones take their colour from a tint.
namespace cardo::textures {

inline constexpr Random kRandom("textures");

inline Ink grey(double value, double height = 0) { return raised({Colour(static_cast<float>(value))}, height); }

/// With `texels` each way, before any sharpness.
inline Canvas plain(double side, int texels, const Ink& ink, const Conditions& conditions) {
  return {Vec2(side), texels * conditions.sharpness, texels * conditions.sharpness, ink};
}

// The ground.
Canvas grass(double side, const Conditions& conditions);
Canvas crop(double side, const Conditions& conditions);
Canvas meadow(double side, const Conditions& conditions);
Canvas rock(double side, const Conditions& conditions);
Canvas gravel(double side, const Conditions& conditions);
Canvas paving(double side, const Conditions& conditions);
Canvas setts(double side, const Conditions& conditions);
Canvas asphalt(double side, const Conditions& conditions);
Canvas marking(double side, const Conditions& conditions);

// Walls and roofs.
Canvas masonry(double side, const Conditions& conditions);
Canvas roof_tiles(double side, const Conditions& conditions);
Canvas roof_felt(double side, const Conditions& conditions);
/// A wall of any size, to paint windows on.
Canvas wall_of(FinishMaterial material, Vec2 size, int texels, double wear, int first_row = 0);
template <FinishMaterial kMaterial>
Canvas wall(double side, const Conditions& conditions) {
  return wall_of(kMaterial, Vec2(side), 256 * conditions.sharpness, conditions.wear);
}

// Plants. The last three are one spray on a clear ground, growing up from the middle of its bottom.
Canvas foliage(double side, const Conditions& conditions);
Canvas bark(double side, const Conditions& conditions);
Canvas leaves(double side, const Conditions& conditions);
Canvas needles(double side, const Conditions& conditions);
Canvas twigs(double side, const Conditions& conditions);

}  // namespace cardo::textures
