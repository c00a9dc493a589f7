#include "materials/plain_textures.hpp"

namespace cardo::textures {
namespace {

constexpr Random kRandom("textures");

Ink grey(double value) { return {Colour(static_cast<float>(value))}; }

/// Patches of three sizes, down to single texels.
Canvas speckled(double side, double value, double broad, double fine) {
  Canvas canvas(Vec2(side), 256, 256, grey(value));
  canvas.mottle(Vec2(side / 9), broad, kRandom.with("broad"));
  canvas.mottle(Vec2(side / 37), (broad + fine) / 2, kRandom.with("middle"));
  canvas.mottle(Vec2(side / 256), fine, kRandom.with("fine"));
  return canvas;
}

Canvas bricks(Vec2 size, int texels, int first_row, Colour brick, Colour mortar) {
  Canvas canvas(size, texels, texels, {mortar}, first_row);
  canvas.courses({0.25, 0.094}, 0.012, {brick}, 0.22, kRandom);
  canvas.mottle({0.8, 0.5}, 0.05, kRandom);
  return canvas;
}

void scatter_leaves(Canvas& canvas, int count, double size, bool in_a_spray) {
  for (int i = 0; i < count; ++i) {
    const Random random = kRandom.with("leaf", i);
    Vec2 at = canvas.size() * Vec2(random.unit("x"), random.unit("y"));
    if (in_a_spray) {
      const Random twig = kRandom.with("twig", i % 23);
      const Vec2 tip =
          direction_at(2.4 * (i % 23)) * (0.37 * std::sqrt((i % 23 + 0.5) / 23) * twig.range("reach", 0.85, 1));
      at = canvas.size() *
           (0.5 + tip + direction_at(random.range("angle", 0, 2 * kPi)) * (0.1 * std::sqrt(random.unit("x"))));
    }
    const double light = mix(0.5, 0.95, 1.0 * i / count) * random.range("light", 0.8, 1.05);
    canvas.ellipse(at, direction_at(random.range("turn", 0, kPi)), {size, 0.55 * size}, grey(light));
  }
}

}  // namespace

Canvas grass(double side) { return speckled(side, 0.75, 0.04, 0.18); }
Canvas gravel(double side) { return speckled(side, 0.78, 0.03, 0.14); }
Canvas asphalt(double side) { return speckled(side, 0.8, 0.025, 0.1); }

Canvas meadow(double side) {
  Canvas canvas(Vec2(side), 512, 512, grey(0.75));
  for (const int patches : {13, 31, 83}) canvas.mottle(Vec2(side / patches), 0.085, kRandom.with("tussocks", patches));
  canvas.mottle(Vec2(side / 512), 0.16, kRandom.with("blades"));
  return canvas;
}

Canvas rock(double side) {
  Canvas canvas(Vec2(side), 512, 512, grey(0.74));
  for (int i = 0; i < 700; ++i) {
    const Random draw = kRandom.with("slab", i);
    const Vec2 at = side * Vec2(draw.unit("x"), draw.unit("y"));
    const Vec2 size = Vec2(3.2, 0.7) * mix(1.0, 0.2, i / 700.0);
    const Vec2 heading = direction_at(draw.range("dip", -0.22, 0.22));
    canvas.ellipse(at - Vec2(0, 0.12), heading, size, grey(0.5));
    canvas.ellipse(at, heading, size, grey(draw.range("light", 0.66, 0.88)));
  }
  canvas.mottle({side / 6, side / 17}, 0.1, kRandom);
  canvas.mottle({0.4, 0.9}, 0.12, kRandom.with("stains"));
  canvas.mottle(Vec2(side / 256), 0.12, kRandom.with("grain"));
  return canvas;
}

Canvas crop(double side) {
  Canvas canvas = speckled(side, 0.84, 0.025, 0.1);
  constexpr int kRows = 24;
  for (int row = 0; row < kRows; ++row) {
    const bool track = row == 0 || row == 2;
    canvas.shade({{0, side * row / kRows}, {side, side * (row + 0.45) / kRows}}, track ? 0.6 : 0.85);
  }
  return canvas;
}

Canvas paving(double side) {
  Canvas canvas(Vec2(side), 512, 512, grey(0.5));
  canvas.courses({0.6, 0.4}, 0.012, grey(0.84), 0.07, kRandom);
  canvas.mottle(Vec2(0.7), 0.03, kRandom);
  return canvas;
}

Canvas masonry(double side) {
  Canvas canvas(Vec2(side), 256, 256, grey(0.5));
  canvas.courses({1, 0.4}, 0.02, grey(0.8), 0.12, kRandom);
  canvas.mottle(Vec2(0.12), 0.06, kRandom);
  return canvas;
}

Canvas wall_of(FinishMaterial material, Vec2 size, int texels, int first_row) {
  if (material == FinishMaterial::Brick) return bricks(size, texels, first_row, rgb(0xa5634b), rgb(0xb5a898));
  if (material == FinishMaterial::BuffBrick) return bricks(size, texels, first_row, rgb(0xcbb38b), rgb(0xc4bba9));
  if (material >= FinishMaterial::Matt)
    return {size, texels, texels, {kWhite, material == FinishMaterial::Gloss ? 0.12F : 0.85F}, first_row};
  Canvas canvas(size, texels, texels,
                grey(material == FinishMaterial::Stone || material == FinishMaterial::Concrete ? 0.58 : 0.8),
                first_row);
  if (material == FinishMaterial::Stone) canvas.courses({1, 0.44}, 0.012, grey(0.81), 0.05, kRandom);
  if (material == FinishMaterial::Concrete) canvas.courses({size.x, 1.5}, 0.02, grey(0.8), 0.04, kRandom);
  if (material == FinishMaterial::Siding) {
    const int boards = round_to_int(size.y / 0.19);
    for (int i = 0; i < boards; ++i)
      canvas.shade({{0, size.y * (i + 0.7) / boards}, {size.x, size.y * (i + 1) / boards}}, 1, 0.55);
  }
  if (material == FinishMaterial::Cladding) {
    const int ribs = round_to_int(size.x / 0.375);
    for (int i = 0; i < ribs; ++i) canvas.shade({{size.x * i / ribs, 0}, {size.x * (i + 0.25) / ribs, size.y}}, 0.72);
  }
  canvas.mottle({0.5, 1.5}, 0.024, kRandom);
  canvas.mottle({0.12, 0.3}, 0.014, kRandom.with("grain"));
  return canvas;
}

Canvas plaster(double side) { return wall_of(FinishMaterial::Plaster, Vec2(side), 128); }
Canvas stone(double side) { return wall_of(FinishMaterial::Stone, Vec2(side), 256); }
Canvas brick(double side) { return wall_of(FinishMaterial::Brick, Vec2(side), 256); }
Canvas buff_brick(double side) { return wall_of(FinishMaterial::BuffBrick, Vec2(side), 256); }
Canvas concrete(double side) { return wall_of(FinishMaterial::Concrete, Vec2(side), 256); }
Canvas siding(double side) { return wall_of(FinishMaterial::Siding, Vec2(side), 256); }
Canvas cladding(double side) { return wall_of(FinishMaterial::Cladding, Vec2(side), 256); }

Canvas roof_tiles(double side) {
  Canvas canvas(Vec2(side), 256, 256, grey(0.35));
  constexpr int kCourses = 16;
  canvas.courses({0.25, side / kCourses}, 0.02, grey(0.8), 0.16, kRandom);
  for (int row = 0; row < kCourses; ++row)
    canvas.shade({{0, side * row / kCourses}, {side, side * (row + 1) / kCourses}}, 1.08, 0.8);
  canvas.mottle({0.6, 1.2}, 0.08, kRandom);
  return canvas;
}

Canvas roof_felt(double side) {
  Canvas canvas = speckled(side, 0.78, 0.07, 0.05);
  for (int seam = 0; seam < 8; ++seam) canvas.shade({{0, side * seam / 8}, {side, side * seam / 8 + 0.07}}, 0.8);
  return canvas;
}

Canvas foliage(double side) {
  Canvas canvas(Vec2(side), 256, 256, grey(0.3));
  scatter_leaves(canvas, 2600, 0.075, false);
  return canvas;
}

Canvas leaves(double side) {
  Canvas canvas(Vec2(side), 256, 256, {.colour = Colour(0.7F), .alpha = 0});
  scatter_leaves(canvas, 900, side / 48, true);
  return canvas;
}

}  // namespace cardo::textures
