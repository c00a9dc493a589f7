#pragma once

#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Labels the land that the recipe's polygons and colour map give to a district, and warns of colours that none has.
void label_drawn_land(const City& city, const Inputs& inputs, Districts& districts, Context& context);

/// Lowers the rank on land that is labelled or has a painted skyline, so that it is town, and notes its outposts.
/// Land that is labelled as countryside leaves the town, as does all else if `only` is set.
void claim_drawn_land(const Terrain& terrain, bool only, Districts& districts);

/// The middle of the land that is labelled as town, if there is any.
std::optional<Vec2> heart_of_drawn_land(const Terrain& terrain, const Districts& districts);

}  // namespace cardo
