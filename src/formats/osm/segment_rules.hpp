#pragma once

#include "formats/json_text.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// Overture gives a road's bridges, tunnels, levels, widths and direction as rules, each for a share of its length.
/// This cuts it into parts with those as tags. A feature with no such rules stays whole.
std::vector<MapFeature> cut_by_rules(MapFeature road, const Json& properties);

}  // namespace cardo
