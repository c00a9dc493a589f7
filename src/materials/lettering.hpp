#pragma once

#include <string_view>

#include "materials/canvas.hpp"

namespace cardo::textures {

/// A letter's width, with the gap after it, as a share of its height.
inline constexpr double kLetterAdvance = 0.94;

/// Writes letters and digits as capitals of that height. Anything else is a space.
void write(Canvas& canvas, std::string_view words, Vec2 middle, double height, const Ink& ink);

/// The width of a signboard that is a metre high.
double sign_width(std::string_view words);
Canvas sign(std::string_view words, Colour board, int first_row);
inline constexpr int kSignRows = 64;

}  // namespace cardo::textures
