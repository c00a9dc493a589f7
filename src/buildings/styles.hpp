#pragma once

#include "buildings/site.hpp"

// Each style gives the masses, style and floor heights of a building, with no masses if the site does not suit it.
namespace cardo {

/// Detached, behind a front garden, with a pitched roof and often a wing or garage.
Building design_house(const Site& site);

/// On the street line and wall to wall with its neighbours, turning the corner where there is one.
Building design_town_block(const Site& site);

/// A podium that fills the plot, a shaft with setbacks, and a crown.
Building design_tower(const Site& site);

/// A tall single floor behind a forecourt, sometimes with offices in front.
Building design_shed(const Site& site);

}  // namespace cardo
