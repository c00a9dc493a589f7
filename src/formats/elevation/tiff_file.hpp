#pragma once

#include <string_view>

#include "model/plan/inputs.hpp"

namespace cardo {

inline bool is_tiff(std::string_view bytes) {
  using namespace std::string_view_literals;
  return bytes.starts_with("II*\0"sv) || bytes.starts_with("MM\0*"sv) || bytes.starts_with("II+\0"sv) ||
         bytes.starts_with("MM\0+"sv);
}

/// The first band of a TIFF or GeoTIFF, in metres. Unsigned samples with no place on the Earth are an image's greys,
/// which span `range`; so are fractions from 0 to 1. Throws `InputError`.
Elevation decode_tiff(std::string_view bytes, Interval range);

}  // namespace cardo
