#pragma once

#include <vector>

#include "detail/lanes/traffic_rules.hpp"
#include "edit/store/differences.hpp"

namespace cardo {

/// Its streets are numbered by their slots. It refers to the plan, and is good until that changes.
StreetWeb web_of(const Plan& plan);

std::vector<StreetRule> rules_for(const std::vector<int>& slots, TrafficRules& rules);

/// The slots of the streets whose paint or signs may differ by their rules alone.
std::vector<int> streets_with_new_rules(const Differences& differences);

}  // namespace cardo
