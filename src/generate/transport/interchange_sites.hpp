#pragma once

#include "generate/streets/graph/graph_builder.hpp"
#include "generate/transport/corridors.hpp"

namespace cardo {

/// Gives the motorways interchanges with the main roads, each of the kind that there is room for, and takes out the
/// roads that are in their way.
void choose_interchanges(Corridors& corridors, GraphBuilder& roads, const City& city);

/// Adds the last few metres of each slip road that ends on a main road, so that it gets a level junction there.
void add_ramp_stubs(Corridors& corridors, GraphBuilder& roads);

/// Where that stub ends.
Vec2 stub_end(const Guideway& ramp);

}  // namespace cardo
