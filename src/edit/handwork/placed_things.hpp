#pragma once

#include "edit/job.hpp"

namespace cardo {

// What edits have put in an exact place, and how later ones keep off it.

/// Takes some props out of the plan, by their ids, and puts others in, so that it can be undone.
void change_props(Plan& plan, std::vector<PlacedProp> removed, std::vector<PlacedProp> added);

/// Why a prop of this type cannot stand at a place; null if it can.
const char* obstacle_to(std::string_view type, Vec2 place, const Plan& plan);

/// Adds props with their handwork, and gives an id to each that has none.
void add_props(Job& job, std::vector<PlacedProp> props, std::vector<PlacedProp> replaced = {});

/// After any edit. What it has generated on a placed building goes, and a placed building on which it has laid a street
/// is removed, for `restore_buildings`.
void keep_off_placed_buildings(Job& job);

/// After any edit. A new generated building on a placed prop goes. A placed prop on which it has put any other
/// building, a road or water is lost.
void keep_off_placed_props(Job& job);

}  // namespace cardo
