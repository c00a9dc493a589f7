#pragma once

// Tags are typed by hand. These read what was meant, and give nothing for what makes no sense.

#include <cstdint>
#include <optional>
#include <string_view>

#include "base/text.hpp"
#include "style/vocabulary.hpp"

namespace cardo {

/// Metres, from such as "12.13 m", "89,10", "40 ft" and 6' 6". From 0 to 1000.
std::optional<double> length_in(std::string_view text);

/// The greatest of a list such as "3;4" or "1,2", which may be a fraction. From 0 to 250.
std::optional<double> count_in(std::string_view text);

/// From -5 to 5; 0 if it names none.
int layer_in(std::string_view text);

struct Bearing {
  double degrees = 0;  ///< Clockwise from north.
  double slack = 0;    ///< The degrees by which it may be out, as it was written.
};

/// From degrees, one of the 16 points of the compass, or such as "north-east".
std::optional<Bearing> bearing_in(std::string_view text);

/// 0xRRGGBB, from hexadecimal or a common name.
std::optional<std::uint32_t> colour_in(std::string_view text);

/// The nearest of the roofs that Cardo builds.
std::optional<Roof> roof_in(std::string_view text);

}  // namespace cardo
