#pragma once

#include <functional>

#include "edit/store/plan.hpp"

namespace cardo {

/// The features, in order, that a city needs for a box: with only these, its meshes, its plants and props, its heights
/// and the features that meet the box are as in the whole. Each distance in the search is read from the code that
/// places or meshes the thing, where it is declared.
/// `prepare` hears of each area before its lots or buildings are looked for, and may add them to the plan.
FeatureSlots excerpt_slots(const Plan& plan, const Box& box, const std::function<void(const Box&)>& prepare = {});

}  // namespace cardo
