#pragma once

#include "city/city.hpp"
#include "streets/piece.hpp"

namespace cardo {

/// Its class's cross-section, narrowed in the country or fitted to its own width.
Section section_for(const Piece& piece, const City& city);

}  // namespace cardo
