#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

// The endless world is a grid of provinces: maps with one town each, whose borders are functions of position.

/// Metres from the origin to where the world ends, because single-precision noise grows coarse.
inline constexpr double kWorldReach = 1e7;

/// Throws `InputError`, naming the settings, if the recipe has any that need a bounded map.
void check_endless(const Recipe& recipe);

/// The one that holds a place of the world.
glm::ivec2 province_at(Vec2 place, const Recipe& recipe);

/// Its coordinates start from its own middle, and its ids are unique in the world. The recipe must have been checked.
City generate_province(const Recipe& recipe, const Inputs& inputs, glm::ivec2 index, Context& context);

}  // namespace cardo
