#pragma once

#include "base/context.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// Runs every stage, and leaves out the edits, which `build_city` applies.
/// The recipe's values must be in their ranges. Throws `InputError` and `Cancelled`.
City generate(const Recipe& recipe, const Inputs& inputs, Context& context);

/// The two halves of `generate`, for a recipe with no real place. The first stops at the blocks. The second gives them
/// their lots and buildings, and founds a hamlet if that gives none.
City generate_blocks(const Recipe& recipe, const Inputs& inputs, Context& context);
void fill_blocks(City& city, Context& context);

/// The first part of a plan that a setting can change.
enum class FirstChange : std::uint8_t { Terrain, Streets, Lots, Nothing };

FirstChange reach_of_setting(std::string_view key);

/// The same as `generate`, but takes all that comes before `reach` from a city that has no edits.
City regenerate(const City& earlier, FirstChange reach, const Recipe& recipe, const Inputs& inputs, Context& context);

}  // namespace cardo
