#pragma once

#include <map>

#include "edit/store/plan.hpp"

namespace cardo {

/// For each part of the whole streets of these slots, whether it is stored against the one that names it.
std::map<int, bool> opposed_parts(const Plan& plan, const std::vector<int>& slots);

/// For traffic that now goes one way or both, on a street that may have been reversed.
void redirect(Section& section, bool reverses);

/// Makes it run from its end to its start if it `reverses`. Returns whether anything changed.
bool redirect(Street& street, bool one_way, bool reverses);

/// Gives up the parking and then the median if it must. If that is not enough, it is wider.
Section with_lanes(Section section, int lanes);

/// A real map's arrows are for the lanes that it had.
void drop_arrows(Street& street);

}  // namespace cardo
