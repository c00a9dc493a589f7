#include "formats/elevation/hgt_file.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

/// The longitude and latitude of the south-west corner.
Vec2 corner_named(const std::string& name) {
  const auto is_digits = [](std::string_view text) {
    return text.find_first_not_of("0123456789") == std::string::npos;
  };
  for (std::size_t i = 0; i + 7 <= name.size(); ++i) {
    const std::string latitude = name.substr(i + 1, 2);
    const std::string longitude = name.substr(i + 4, 3);
    if ((name[i] != 'n' && name[i] != 's') || (name[i + 3] != 'e' && name[i + 3] != 'w')) continue;
    if (!is_digits(latitude + longitude) || std::stoi(latitude) > 90) continue;
    return {std::stoi(longitude) * (name[i + 3] == 'e' ? 1 : -1), std::stoi(latitude) * (name[i] == 'n' ? 1 : -1)};
  }
  throw InputError("an SRTM tile's name must give its corner, as N43E007.hgt does, or its scale is unknown");
}

}  // namespace

Raster decode_hgt(std::string_view bytes, std::string_view name) {
  const int side = round_to_int(std::sqrt(static_cast<double>(bytes.size()) / 2));
  if (side < 2 || bytes.size() != std::size_t{2} * side * side) {
    throw InputError(
        fmt::format("it is truncated, or is no SRTM tile: {} bytes are not a square of 16-bit samples", bytes.size()));
  }
  const Placement placement{corner_named(lower_case(name)) + Vec2(0, 1), Vec2(1.0 / (side - 1)), true};
  Raster raster{Grid<float>(side, side), {.placement = placement, .knows_units = true}};
  const std::span<float> heights = raster.values.values();
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const int value = 256 * static_cast<unsigned char>(bytes[2 * i]) + static_cast<unsigned char>(bytes[2 * i + 1]);
    heights[i] = static_cast<std::int16_t>(value);
  }
  return raster;
}

}  // namespace cardo
