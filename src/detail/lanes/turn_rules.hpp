#pragma once

#include <vector>

#include "detail/lanes/street_web.hpp"

namespace cardo {

constexpr int kerbside_turn(bool keeps_left) { return keeps_left ? kLeftTurn : kRightTurn; }
constexpr int offside_turn(bool keeps_left) { return keeps_left ? kRightTurn : kLeftTurn; }

/// For traffic that drives along `from`, which of the `Turns` each of the arms ahead is; 0 for one that doubles back.
/// At most one is straight on.
std::vector<int> turns_onto(const StreetWeb& web, Arm from, const std::vector<Arm>& ahead);

/// Metres from their node that an arm's lanes must keep back for turns to and from another. 0 if that carries straight
/// on.
double room_to_turn(const StreetWeb& web, Arm arm, Arm other);

/// Whether a real map forbids driving along these arms one after another.
bool is_forbidden(const StreetWeb& web, const std::vector<Arm>& way);

/// The `Turns` of each lane along an arm, from the kerb, given those that its junction has. A `pocket` is the last.
std::vector<int> arrows_of(const Street& street, Arm arm, int lanes, int turns, bool pocket, bool keeps_left);

/// Metres a second: that of its map, or else by its class and district.
double speed_limit_of(const Street& street, Zone zone);

}  // namespace cardo
