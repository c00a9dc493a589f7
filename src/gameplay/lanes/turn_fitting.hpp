#pragma once

#include "gameplay/lanes/carriageway.hpp"

namespace cardo {

/// The gentlest line that it can find for a car that makes a movement, from the end of one lane to the start of
/// another. It bends no more than `kTightestTurn`, and keeps to the carriageway. Empty if it finds none. `index` is the
/// first lane's.
Alignment fit_turn(const Pose& from, const Pose& to, int index, const Movement& movement, const Roadways& roadways,
                   const Carriageway& carriageway);

}  // namespace cardo
