#pragma once

#include <vector>

#include "base/context.hpp"
#include "generate/streets/graph/street_line.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// Leaves only the connected part that serves the town best and any that reach a gate, and returns the other pieces.
std::vector<StreetLine> remove_stranded(std::vector<StreetLine>& pieces, const City& city);

/// Gives each piece its cross-section, joins those that run on into whole streets, and smooths their bends.
Network assemble(std::vector<StreetLine> pieces, const City& city, Context& context);
/// The same on this thread alone.
Network assemble(std::vector<StreetLine> pieces, const City& city);

}  // namespace cardo
