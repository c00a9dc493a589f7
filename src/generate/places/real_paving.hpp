#pragma once

#include <vector>

#include "base/context.hpp"
#include "generate/places/overlaps.hpp"
#include "generate/places/street_knots.hpp"

namespace cardo {

/// Where streets overlap, their one surface can be far from the heights of each. This moves the knots there by the
/// least that brings every street's paving within a kerb or two of its own line.
void fit_to_paving(std::vector<double>& heights, const StreetKnots& knots, const Network& network,
                   const Overlaps& overlaps, Context& context);

}  // namespace cardo
