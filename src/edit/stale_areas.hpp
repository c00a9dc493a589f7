#pragma once

#include "edit/store/plan.hpp"
#include "model/derived/stale_area.hpp"

namespace cardo {

/// The slots, old and new, of the features that differ.
struct DifferingSlots {
  std::vector<int> streets, blocks, lots, buildings;
};

/// Where the meshes depend on what differs, or on the repaints from `first_repaint` on.
std::vector<StaleArea> stale_areas(const Plan& plan, const DifferingSlots& slots, std::size_t first_repaint);

}  // namespace cardo
