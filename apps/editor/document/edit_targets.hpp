#pragma once

#include "document/selection.hpp"

// Reading and setting where an edit applies, whatever its operation.
namespace cardo::app {

/// Makes an edit take what is at these places, of which there is at least one. An operation that takes only one
/// place gets the first.
Edit placed_at(const Polyline& places, Edit edit);
/// Makes an edit take the items, which are of one kind and not none.
Edit aimed_at(const std::vector<Item>& items, const Snapshot& snapshot, Edit edit);
/// Makes an edit of buildings take all that match.
Edit aimed_at(const BuildingQuery& query, Edit edit);

/// Gives an edit its line, or if that is closed, its region or footprint.
Edit drawn_through(const Polyline& points, bool is_closed, Edit edit);
/// Its line or outline, or else its one place; empty if it names none.
Polyline line_drawn_by(Edit edit);

}  // namespace cardo::app
