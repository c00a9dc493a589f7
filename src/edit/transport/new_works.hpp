#pragma once

#include "edit/job.hpp"
#include "generate/transport/interchange_sites.hpp"

namespace cardo {

/// Chooses interchanges with a plan's main roads, takes out the streets that are in their way, and gives each slip road
/// a level junction.
void fit_interchanges(Job& job, Corridors& corridors, std::optional<Vec2> near);

/// Takes out the streets that run along under a line, and would leave no room for its piers.
void clear_way_for(Job& job, const Guideway& way);

/// Builds corridors through a town, and clears their land. What had to be left out is in their warnings.
void build_works(Job& job, Corridors& corridors);

/// Makes verge of some land. Refuses if any of it is locked.
void clear_land(Job& job, const Region& land);

}  // namespace cardo
