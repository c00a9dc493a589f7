#pragma once

#include <array>

#include "materials/canvas.hpp"
#include "materials/conditions.hpp"
#include "materials/facade.hpp"
#include "materials/material.hpp"

// Windows, doors, shopfronts and railings.
namespace cardo::textures {

/// Paints a window or door in its box.
void paint_opening(Canvas& canvas, const Opening& opening);

/// Every kind and variant of opening, with dark or lit rooms behind them; and the part of that texture that shows one.
Material openings(const Conditions& conditions, bool is_lit);
Box opening_uv(int kind, int variant);

/// The shopfronts' texture is this many bays wide, and has a different shop in each row.
inline constexpr int kShopBays = 4;
inline constexpr int kShops = 8;
/// The rows of the shops that have tables.
inline constexpr std::array kCafeRows{2, 5};
/// The part of a shop's bay that is glazed, as shares of its size.
inline constexpr Box kShopWindow{{0.058, 0}, {0.942, 0.775}};
Material shopfronts(const Conditions& conditions);

void paint_railing(Canvas& canvas, const Box& box);
// These are a metre high, on a clear ground.
Canvas railing(double width, const Conditions& conditions);
Canvas fence(double width, const Conditions& conditions);

}  // namespace cardo::textures
