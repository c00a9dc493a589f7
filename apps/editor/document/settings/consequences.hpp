#pragma once

#include "model/settings/recipe.hpp"

// What else must change when the user changes one setting.
namespace cardo::app {

/// After a change of terrain template or file, gives each setting that was at its default the new default.
void follow_defaults(const Recipe& before, Recipe& after);

/// Supplies what a change needs beside it, and one control cannot set: nodes for edges, edges for nodes, and an axiom
/// for the first rule.
void complete_streets(const StreetSettings& before, StreetSettings& after);

}  // namespace cardo::app
