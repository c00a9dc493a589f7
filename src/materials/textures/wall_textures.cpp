#include "materials/textures/plain_textures.hpp"

namespace cardo::textures {
namespace {

Canvas bare_wall(FinishMaterial material, Vec2 size, int texels, int first_row) {
  if (material == FinishMaterial::Brick || material == FinishMaterial::BuffBrick) {
    const bool is_red = material == FinishMaterial::Brick;
    Canvas canvas(size, texels, texels, {rgb(is_red ? 0xa99d8e : 0xb8af9e)}, first_row);
    canvas.courses({0.25, 0.094}, 0.012, raised({rgb(is_red ? 0xa5634b : 0xcbb38b)}, 0.006), 0.26, kRandom);
    return canvas;
  }
  const bool has_joints = material == FinishMaterial::Stone || material == FinishMaterial::Concrete;
  Canvas canvas(size, texels, texels, grey(has_joints ? 0.55 : 0.8), first_row);
  if (material == FinishMaterial::Stone) canvas.courses({1, 0.44}, 0.012, grey(0.81, 0.008), 0.08, kRandom);
  if (material == FinishMaterial::Concrete) canvas.courses({size.x, 1.5}, 0.02, grey(0.8, 0.012), 0.04, kRandom);
  const int boards = material == FinishMaterial::Siding ? round_to_int(size.y / 0.19) : 0;
  for (int i = 0; i < boards; ++i) {
    canvas.shade({{0, size.y * (i + 0.8) / boards}, {size.x, size.y * (i + 1) / boards}}, 1, 0.55);
    canvas.slope({{0, size.y * i / boards}, {size.x, size.y * (i + 1) / boards}}, 0.014, 0);
  }
  const int ribs = material == FinishMaterial::Cladding ? round_to_int(size.x / 0.375) : 0;
  for (int i = 0; i < ribs; ++i) {
    const Box groove{{size.x * i / ribs, 0}, {size.x * (i + 0.25) / ribs, size.y}};
    canvas.shade(groove, 0.78);
    canvas.slope(groove, -0.025, -0.025);
  }
  return canvas;
}

}  // namespace

Canvas wall_of(FinishMaterial material, Vec2 size, int texels, double wear, int first_row) {
  if (material >= FinishMaterial::Matt)
    return {size, texels, texels, {kWhite, material == FinishMaterial::Gloss ? 0.12F : 0.85F}, first_row};
  Canvas canvas = bare_wall(material, size, texels, first_row);
  const bool is_smooth = material == FinishMaterial::Siding || material == FinishMaterial::Cladding;
  canvas.mottle({0.7, 1.1}, 0.03, kRandom, is_smooth ? 0 : 0.004);
  // Only sharp textures can afford a grain: it does not compress.
  if (!is_smooth && texels > 80 * size.x && first_row == 0 && size.x == size.y)
    canvas.mottle(Vec2(0.022), 0.04, kRandom.with("grain"), 0.0009);
  canvas.stain({0.3, 2}, 0.6 * wear,
               glm::mix(kWhite, Colour(0.7F, 0.69F, 0.65F), 0.25F + 0.6F * static_cast<float>(wear)),
               kRandom.with("rain"));
  if (wear <= 0.3 || is_smooth) return canvas;
  canvas.stain(Vec2(1.3), 0.6 * (wear - 0.3), Colour(0.72F, 0.7F, 0.64F), kRandom.with("damp"));
  for (int i = 0; i < 8 * (wear - 0.3); ++i) {
    const Random draw = kRandom.with("crack", i);
    canvas.crack(size * Vec2(draw.unit("x"), draw.unit("y")), {0, -1}, draw.range("size", 0.6, 1.8), 0.012, draw);
  }
  return canvas;
}

Canvas masonry(double side, const Conditions& conditions) {
  Canvas canvas = plain(side, 256, grey(0.45), conditions);
  canvas.courses({0.67, 0.33}, 0.022, grey(0.8, 0.016), 0.17, kRandom);
  canvas.mottle(Vec2(0.12), 0.07, kRandom, 0.007);
  canvas.stain({0.4, 1.3}, 0.15 + 0.6 * conditions.wear, Colour(0.7F, 0.72F, 0.63F), kRandom);
  return canvas;
}

Canvas roof_tiles(double side, const Conditions& conditions) {
  constexpr int kCourses = 16;
  const bool snowy = conditions.is_snowy();
  Canvas canvas = plain(side, 256, grey(snowy ? 0.86 : 0.35), conditions);
  if (!snowy) canvas.courses({0.25, side / kCourses}, 0.02, raised({Colour(0.8F), 0.8F}, 0.012), 0.16, kRandom);
  for (int row = 0; row < kCourses; ++row) {
    const Box course{{0, side * row / kCourses}, {side, side * (row + 1) / kCourses}};
    canvas.shade(course, snowy ? 1 : 1.08, snowy ? 0.95 : 0.8);
    canvas.slope(course, snowy ? 0.008 : 0.03, 0);
  }
  canvas.mottle({0.6, 1.2}, snowy ? 0.03 : 0.08, kRandom, 0.01);
  if (!snowy) canvas.stain({0.5, 1}, 0.6 * conditions.wear, Colour(0.72F, 0.8F, 0.7F), kRandom.with("moss"));
  return canvas;
}

Canvas roof_felt(double side, const Conditions& conditions) {
  Canvas canvas(Vec2(side), 256, 256, grey(conditions.is_snowy() ? 0.86 : 0.78));
  canvas.mottle(Vec2(side / 9), conditions.is_snowy() ? 0.02 : 0.07, kRandom);
  if (conditions.is_snowy()) return canvas;
  canvas.mottle(Vec2(side / 37), 0.06, kRandom.with("middle"));
  for (int seam = 0; seam < 8; ++seam) canvas.shade({{0, side * seam / 8}, {side, side * seam / 8 + 0.07}}, 0.8);
  canvas.stain(Vec2(2), 0.6 * conditions.wear, Colour(0.75F), kRandom.with("puddles"));
  return canvas;
}

}  // namespace cardo::textures
