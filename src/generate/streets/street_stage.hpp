#pragma once

#include <functional>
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

class RoadPlanner;
/// Changes the main roads of one draft, and that draft's own copy of the city, before the cells are filled.
using ExtendRoads = std::function<void(RoadPlanner&, City&)>;

struct Streets {
  Network network;
  int draft = 0;  ///< Which of the drafts it is.
};

/// Lays main roads and fills the cells between them, again if the result scores badly. It needs the terrain and
/// districts. Throws `InputError`.
Streets make_streets(const City& city, const Inputs& inputs, Context& context, const ExtendRoads& extend = {});

}  // namespace cardo
