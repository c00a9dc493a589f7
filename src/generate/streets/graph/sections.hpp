#pragma once

#include "generate/streets/graph/street_line.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Metres across a median that has two tracks, and room between them for poles and platforms.
inline constexpr double kTramwayWidth = 8.6;

/// Its class's cross-section, narrowed in the country or fitted to its own width.
Section section_for(const StreetLine& piece, const City& city);

}  // namespace cardo
