#pragma once

#include "edit/change.hpp"
#include "edit/store/plan.hpp"

namespace cardo {

Change change_since(const Plan& plan, const Plan::Mark& mark);

/// The change that undoes it.
Change reversed(Change change);

/// One and then the other. A feature that the second restores still counts as changed.
Change combined(const Change& first, const Change& second);

}  // namespace cardo
