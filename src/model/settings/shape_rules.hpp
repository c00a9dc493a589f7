#pragma once

#include "geometry/partition/shape_cuts.hpp"
#include "model/settings/street_settings.hpp"

// Rules that rewrite quads (Q) and triangles (T), for streets and for lots.
namespace cardo {

/// One of the rules, by weight; null if they have none.
const Rule* pick_rule(const std::vector<const Rule*>& rules, double draw);

/// Throws `InputError` for a rule that is not about quads and triangles, or that no straight cuts can follow.
void check_shape_rules(const std::vector<Rule>& rules, std::string_view key);

/// Applies one of the rules, or of the usual ones if there are none. Empty if no rule is for such a shape.
Division rewrite(const Convex& shape, const std::vector<Rule>& rules, Random random);

}  // namespace cardo
