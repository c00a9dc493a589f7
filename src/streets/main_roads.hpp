#pragma once

#include "base/context.hpp"
#include "city/city.hpp"
#include "streets/graph_builder.hpp"

namespace cardo {

/// Lays waterfronts, two axes through the centre, ring roads, and spokes that lead out from the rings.
GraphBuilder lay_main_roads(const City& city, Context& context);

}  // namespace cardo
