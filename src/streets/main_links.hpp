#pragma once

#include "base/context.hpp"
#include "city/city.hpp"
#include "streets/graph_builder.hpp"

namespace cardo {

/// Ties up the main roads: joins loose ends to the road ahead, bridges long stretches of river, keeps the part that
/// serves the town best, and cuts back the stubs that remain.
void finish_main_roads(const City& city, GraphBuilder& builder, Context& context);

}  // namespace cardo
