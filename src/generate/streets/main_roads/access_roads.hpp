#pragma once

#include "generate/streets/main_roads/road_planner.hpp"

namespace cardo {

/// Routes a road to the airfield, and to each outpost that no main road passes.
void lay_access_roads(RoadPlanner& planner);

}  // namespace cardo
