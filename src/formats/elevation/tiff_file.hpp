#pragma once

#include <string_view>

#include "model/plan/inputs.hpp"

namespace cardo {

bool is_tiff(std::string_view bytes);

/// The first band of a TIFF or GeoTIFF, in metres. Unsigned samples with no place on the Earth are an image's greys,
/// which span `range`; so are fractions from 0 to 1. Throws `InputError`.
Elevation decode_tiff(std::string_view bytes, Interval range);

}  // namespace cardo
