#include "model/derived/driving_side.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

namespace cardo {
namespace {

/// In hundredths of a degree.
struct GlobeBox {
  std::int16_t west, south, east, north;
};

/// They keep clear of neighbours that drive on the right, and so miss some towns at a border.
// clang-format off
constexpr auto kLeftHandLands = std::to_array<GlobeBox>({
    // Britain, Ireland, the Channel Islands, Malta and Cyprus
    {-1100, 5120, 200, 6100}, {-1100, 5050, 145, 5120}, {-700, 4980, -100, 5050}, {-275, 4910, -200, 4980},
    {1410, 3570, 1470, 3615}, {3220, 3450, 3470, 3575},
    // Japan
    {12290, 2400, 14230, 3000}, {12850, 3000, 14230, 3400}, {12915, 3400, 14230, 3480}, {13200, 3480, 14230, 4160},
    {13930, 4130, 14540, 4560},
    // Hong Kong and Macau
    {11383, 2215, 11445, 2243}, {11398, 2243, 11440, 2250}, {11353, 2218, 11357, 2221}, {11355, 2211, 11360, 2218},
    // From Australia to Malaysia, then New Zealand, Fiji, Tonga and Samoa
    {9500, -4400, 16300, 440}, {9500, 440, 11830, 740}, {16600, -4800, 17900, -3400}, {17680, -1950, 18000, -1600},
    {-17600, -2200, -17350, -1800}, {-17300, -1420, -17130, -1330},
    // Thailand
    {9820, 740, 10100, 990}, {9910, 990, 10100, 1090}, {9970, 1090, 10230, 1740}, {10230, 1450, 10430, 1775},
    {10430, 1450, 10530, 1570}, {9870, 1740, 10030, 1965}, {9960, 1965, 10030, 2010},
    // The Indian subcontinent and its islands
    {6340, -100, 9210, 2730}, {6340, 2730, 8400, 2890}, {8400, 2730, 8870, 2780}, {8920, 2730, 9150, 2770},
    {6670, 2890, 8100, 3000}, {6670, 3000, 7900, 3100}, {6960, 3100, 7830, 3300}, {7120, 3300, 7830, 3430},
    {7180, 3430, 7770, 3540}, {9210, 2420, 9410, 2750},
    // Southern and eastern Africa, Mauritius and the Seychelles
    {1150, -3500, 4100, -1810}, {1150, -1810, 1840, -1745}, {2410, -1810, 4100, -1350}, {2600, -1350, 2840, -1250},
    {2840, -1350, 2875, -1290}, {3090, -1350, 4095, 200}, {3140, 200, 4090, 340}, {5720, -2060, 6360, -1960},
    {5500, -500, 5600, -400},
    // Jamaica, the Caymans, the Bahamas, Bermuda and the Virgin Islands
    {-7850, 1760, -7610, 1860}, {-8150, 1920, -7970, 1980}, {-7940, 2350, -7400, 2730}, {-6500, 3220, -6460, 3250},
    {-6510, 1760, -6420, 1880},
    // From St Kitts to Trinidad without the French islands, then Guyana, Suriname and the Falklands
    {-6290, 1665, -6160, 1745}, {-6155, 1515, -6120, 1570}, {-6185, 1100, -5930, 1420}, {-6170, 1000, -6040, 1100},
    {-5950, 400, -5450, 800}, {-6150, -5250, -5750, -5100}});
// clang-format on

}  // namespace

bool keeps_left(const City& city) {
  const std::string& side = city.recipe.streets.drive_on;
  const std::optional<RealPlace>& real = city.terrain->real;
  if (side != "auto" || !real) return side == "left";
  if (real->keeps_left) return *real->keeps_left;
  const Vec2 at = real->origin * 100.0;
  return std::ranges::any_of(kLeftHandLands, [&](const GlobeBox& box) {
    return at.x >= box.west && at.x <= box.east && at.y >= box.south && at.y <= box.north;
  });
}

}  // namespace cardo
