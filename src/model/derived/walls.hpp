#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/plan/building.hpp"
#include "model/plan/land.hpp"

namespace cardo {

/// A straight stretch of a mass's side that no other mass hides between two floors.
struct Wall {
  int mass = 0;
  Pose start;  ///< Heading along it, with the building on the left.
  double size = 0;
  int bottom = 0;  ///< Its lowest floor.
  int clear = 0;   ///< The lowest that is above any neighbouring roof.
  int top = 0;     ///< The floor above its highest.
  Outlook outlook = Outlook::Open;
  /// At its start and its end, how far a ledge that is a metre deep may reach past it. Negative in a corner.
  std::array<double, 2> mitres{};
  int bays = 0;                  ///< 0 if it is too short for a window.
  std::optional<double> lintel;  ///< Over a passage, the height at which it starts, below its lowest floor.
};

std::vector<Wall> walls_of(const Building& building);

/// The height of a passage's ceiling, which stays under the roof of each mass that it goes through.
double ceiling_of(const Passage& passage, const Building& building);

/// The parts of an edge between the corners of the building's masses, as shares of its length from 0 to 1.
std::vector<double> breaks_along(const Building& building, Vec2 from, Vec2 to);

/// The floor above the highest mass, other than `own`, that stands at a place; 0 if there is none.
int top_at(const Building& building, Vec2 place, const Mass* own);

struct Entrance {
  int wall = 0;
  double station = 0;  ///< Metres along the wall to the middle of the door's bay.
};

/// `lots` are those that the building's `lot` counts among.
Entrance entrance_of(const Building& building, const std::vector<Wall>& walls, const std::vector<Lot>& lots);

}  // namespace cardo
