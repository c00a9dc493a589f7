#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "generate/places/map/place.hpp"
#include "model/derived/building_style.hpp"
#include "model/plan/building.hpp"

namespace cardo {

struct RealBrief {
  const MappedArea* outline = nullptr;
  std::vector<const MappedArea*> parts;
  double floors = 1;  ///< Known or guessed.
  bool is_slight = false;
  const Scope* scope = nullptr;
  std::optional<Roof> roof;  ///< The recipe's, for where the map has none.
  /// For the middle of a wall with so many floors.
  std::function<Outlook(const Pose&, double)> outlook_at;
};

/// Gives a building its masses and its floor heights. Parts share those, so they end on the nearest whole floor.
void shape_real_building(const RealBrief& brief, Building& building);

}  // namespace cardo
