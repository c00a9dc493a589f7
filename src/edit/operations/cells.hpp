#pragma once

#include "generate/streets/local_streets/cell.hpp"

namespace cardo {

/// Whether a street bounds cells.
inline bool is_main(const Street& street) { return is_major(street.kind) || street.given || street.roundabout; }

/// Whether an edit fills this cell again.
bool applies_to(const Edit& edit, const Cell& cell);

/// The recipe's, then that of each of the city's edits of this cell in turn.
StreetStyle style_of(const Cell& cell, const City& city);

/// Changes a style as an edit does. `draw` keys a reroll.
void apply_to_style(const Edit& edit, int draw, StreetStyle& style);

}  // namespace cardo
