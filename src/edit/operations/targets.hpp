#pragma once

#include "edit/job.hpp"

namespace cardo {

bool matches(const BuildingQuery& query, const Building& building, const City& city);

/// The slot of the block that holds a place, or -1.
int block_at(const Plan& plan, Vec2 place);
/// The slot of the building that stands on a place or on its lot, or -1.
int building_at(const Plan& plan, Vec2 place);

/// The same, or else the nearest one within a few metres, with a warning: an edit may be older than the lots that it
/// lands on.
int building_meant(Job& job, Vec2 place);

/// Whether it or its block is locked.
bool is_locked_building(const Plan& plan, int slot);

enum class Locked : std::uint8_t { Excluded, Included };

/// The slots that a target chooses, at which the job is then aimed. A choice of several passes over what is locked.
/// These refuse if there is nothing to change.
std::vector<int> chosen_blocks(Job& job, const BlockTarget& target);
std::vector<int> chosen_buildings(Job& job, const BuildingTarget& target, Locked locked = Locked::Excluded);

/// `own` if that district is of this use, or else the last one that is. It is never the countryside.
int district_for(Use use, int own, const Districts& districts);

}  // namespace cardo
