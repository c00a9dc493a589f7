#pragma once

#include <functional>
#include "edit/store/plan.hpp"
#include "geometry/clip.hpp"

namespace cardo {

// Changes to a plan's grids that can be undone. Every value is worked out before any is stored. Each returns the
// repaint that it has added to the plan, or null if it has changed nothing.

/// Sets each sample in a box to `value(position, sample)`.
Plan::Repaint* repaint(Plan& plan, Field Terrain::* field, const Box& box,
                       const std::function<double(Vec2, double)>& value);

/// Land that is given to a district.
struct PaintedLand {
  Region outline;
  std::function<bool(Vec2)> holds;
};

/// Labels the land, and makes it town or countryside. Unless it `overwrites`, land that has a label keeps it.
void paint_district(Plan& plan, const PaintedLand& land, int district, bool overwrites = true);

}  // namespace cardo
