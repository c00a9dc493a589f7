#pragma once

#include "edit/water/shores.hpp"

namespace cardo {

// What becomes of the streets where the water changes.

/// Before the water comes, removes the small streets that it would drown. Refuses if it would cover one that is
/// locked, a motorway, a railway or the airfield.
void clear_streets_from(Job& job, const NewWater& water);

/// After it has changed in a region, makes bridges of the streets over it and of no others. They keep their heights.
void fit_bridges(Plan& plan, const Region& changed);

}  // namespace cardo
