#pragma once

#include <string>
#include <vector>

#include "base/context.hpp"
#include "model/plan/city.hpp"

namespace cardo {

struct Fault {
  std::string kind;
  Vec2 at;
};

/// Streets that are cut off, too steep, in water, crossing, or meeting badly.
std::vector<Fault> street_faults(const City& city);

/// Blocks, lots and buildings that are invalid, overlapping, misplaced or out of a street's reach.
std::vector<Fault> land_faults(const City& city, Context& context);

/// Motorways and tracks that bend or climb too much, decks with too little room under them, and piers that are missing
/// or in the way.
std::vector<Fault> transport_faults(const City& city);

/// All of the above. It tests the finished plan and shares no rules with the stages that made it. Throws `Cancelled`.
std::vector<Fault> check(const City& city, Context& context);

}  // namespace cardo
