#pragma once

#include <map>

#include "model/plan/city.hpp"

namespace cardo {

/// Land that is set aside before a block is cut into lots.
struct Claim {
  Use use = Use::Square;
  Ring outline;    ///< It may reach outside the block.
  Vec2 facing{0};  ///< Along the street that it is to face.
};

/// The main square with the town hall and church on it, the hospitals, a school, police and fire station for each
/// neighbourhood, the harbour's sheds, the airfield's hangar and the main station, by the index of the block that each
/// is in. A real place gets them only in the blocks that were grown, with churches in place of a square and town hall.
std::map<int, Claim> civic_claims(const City& city, Context& context);

}  // namespace cardo
