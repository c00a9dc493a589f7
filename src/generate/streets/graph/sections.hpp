#pragma once

#include "generate/streets/graph/street_line.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Its class's cross-section, narrowed in the country or fitted to its own width.
Section section_for(const StreetLine& piece, const City& city);

}  // namespace cardo
