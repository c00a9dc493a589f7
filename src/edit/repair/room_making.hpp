#pragma once

#include "edit/job.hpp"

namespace cardo {

// Room for a building that must stand just where it is put.

/// Removes the streets under a footprint and fills the water around it, and says so in the edit's notes. Refuses if
/// something locked, a motorway or a railway is in the way.
void make_room_for(Job& job, const Polygon& footprint);

/// Sets a building on the ground and adds it as `placed`, in place of the generated ones under it. It stays on
/// `old_lot` if that holds it, and gets a lot of its own in a built block. Returns its slot. Refuses if it would be on
/// a street, by the water, or on a building that is locked or made by hand.
int stand_building(Plan& plan, Building building, Id old_lot = 0);

/// Refuses a footprint that is too thin or too large to build, or is off the map.
void check_footprint(const Polygon& footprint, const City& city);

}  // namespace cardo
