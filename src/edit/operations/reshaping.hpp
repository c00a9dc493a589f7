#pragma once

#include "model/plan/building.hpp"

// Changes to a building that keep its plan and style.
namespace cardo {

/// Adds floors to its tallest mass, or takes them from its masses in turn.
void set_floors(Building& building, int floors);

/// Makes it exactly this high by stretching its floors, after choosing their number unless `keep_floors`.
void set_height(Building& building, double height, bool keep_floors);

/// Turns it about its middle, by radians anticlockwise, and then moves it. Its party walls get windows.
void shift(Building& building, Vec2 by, double angle);

bool has_party_walls(const Building& building);
/// Gives them windows.
void open_party_walls(Building& building);

}  // namespace cardo
