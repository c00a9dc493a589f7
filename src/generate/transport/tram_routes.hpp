#pragma once

#include "generate/streets/graph/graph_builder.hpp"

namespace cardo {

/// Gives tramways to some long, straight runs of arterials, the nearest to the centre first. Returns how many.
int choose_tram_routes(GraphBuilder& roads, const City& city);

}  // namespace cardo
