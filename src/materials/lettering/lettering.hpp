#pragma once

#include "materials/canvas.hpp"
#include "materials/lettering/fonts.hpp"

namespace cardo::textures {

/// With capitals of that height.
void write(Canvas& canvas, const Lettering& line, Vec2 middle, double height, const Ink& ink);

/// The width of a signboard that is a metre high.
double sign_width(const Lettering& line);
Canvas sign(const Lettering& line, Colour board, int first_row);
inline constexpr int kSignRows = 64;

}  // namespace cardo::textures
