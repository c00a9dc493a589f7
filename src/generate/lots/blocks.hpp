#pragma once

#include <vector>

#include "base/context.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// A piece of town as blocks of its districts: one, unless it is very long.
std::vector<Block> town_blocks(TaggedPolygon whole, const City& city);

/// The land left in each face of the street graph by paving and water. An open face, such as one that reaches the
/// map's edge, gives strips along its town streets and countryside behind them.
std::vector<Block> make_blocks(const City& city, Context& context);

/// The same for only the faces that lie in these polygons, whose edges must be streets or the map's.
std::vector<Block> make_blocks(const City& city, const std::vector<Polygon>& within, Context& context);

}  // namespace cardo
