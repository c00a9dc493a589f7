#pragma once

#include <string_view>
#include <vector>

#include "base/context.hpp"
#include "generate/streets/graph/graph_builder.hpp"
#include "model/plan/city.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

std::vector<std::string_view> street_methods();
std::vector<std::string_view> main_road_layouts();

/// The main roads, and local streets in the cells between them. Throws `InputError`.
std::vector<StreetLine> with_local_streets(const GraphBuilder& main_roads, const City& city, const Inputs& inputs,
                                           Context& context);

/// A network of one local street, which must be on dry land.
Network network_of_lane(Polyline line, const City& city, Context& context);

/// Lays main roads and fills the cells between them, again if the result scores badly. It needs the terrain and
/// districts. Throws `InputError`.
Network make_streets(const City& city, const Inputs& inputs, Context& context);

}  // namespace cardo
