#pragma once

#include "edit/repair/frontage_finder.hpp"

namespace cardo {

/// Puts new blocks in place of old ones. A lot stays as it is if it lies in one of them, and is clear of `stirred` or
/// has a hand-made building; the rest of their land is cut and built on again. Refuses if a locked building would lose
/// its lot or street.
void replace_blocks(Job& job, const std::vector<int>& old_slots, std::vector<Block> blocks, const Region& stirred);

/// Adds lots, each with `block` as a slot, and builds on them. Of the cells in a lawn, it builds only on those in
/// `stirred`. It builds nothing where a building was removed by hand.
void add_lots(Job& job, std::vector<Lot> lots, const Region& stirred);

/// Builds on the lot at a place, if chance alone has left that empty. Returns the building's slot, or -1.
int build_on_vacancy(Job& job, Vec2 place);

/// Whether a street that the job has laid or changed covers some of it. Real streets may overlap real buildings.
bool is_under_new_street(const Job& job, const Building& building);

/// Whether it does, but for rounding.
bool lies_in(const Polygon& inner, const Polygon& outer);

/// The slots of the buildings on a lot, whether or not it is theirs.
std::vector<int> buildings_on(const Plan& plan, int slot);

/// Gives a lot that has lost its building another use.
void vacate(Plan& plan, int slot);
/// Removes a building, and vacates its lot.
void demolish(Plan& plan, int slot);
/// The same for each building on some land. Refuses if a building or block there is locked.
void demolish_all_on(Plan& plan, const Region& land);

/// Sets the buildings on the ground again wherever the job has changed that. One that cannot stand there goes.
void set_down_buildings(Job& job);

}  // namespace cardo
