#pragma once

#include "model/plan/building.hpp"
#include "model/plan/coordinates.hpp"

// Changes to a building that keep its plan and style.
namespace cardo {

/// Adds floors to its tallest mass, or takes them from its masses in turn.
void set_floors(Building& building, int floors);

/// Makes it exactly this high by stretching its floors, after choosing their number unless `keep_floors`.
void set_height(Building& building, double height, bool keep_floors);

struct Motion {
  Vec2 by{0};
  Vec2 turn{1, 0};  ///< Its length is the scale.

  Vec2 moved(Vec2 place, Vec2 pivot) const { return pivot + by + turned(place - pivot, turn); }
};

/// Of an edit with the keys `by`, `angle` and `scale`.
template <typename Move>
Motion motion_of(const Move& edit) {
  return {place_of(edit.by.value_or(Coordinates())),
          direction_at(radians(edit.angle.value_or(0))) * edit.scale.value_or(1)};
}

/// Turns and scales it about its middle, and then moves it. Its party walls get windows. Scaling keeps its floors, but
/// for a model's.
void shift(Building& building, const Motion& motion);

bool has_party_walls(const Building& building);
/// Gives them windows.
void open_party_walls(Building& building);

}  // namespace cardo
