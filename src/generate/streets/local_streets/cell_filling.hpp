#pragma once

#include "generate/streets/local_streets/plot.hpp"
#include "model/plan/inputs.hpp"

namespace cardo {

/// The style's, or else the one that the cell's districts ask for.
std::string method_of(const Cell& cell, const StreetStyle& style, const Districts& districts);

/// The source of one cell's random values, from that of the whole network.
Random random_for(const Cell& cell, const StreetStyle& style, Random random);

/// Whether an area's style is for this cell.
bool takes(const StreetArea& area, const Cell& cell, const Districts& districts);

/// Checks a style's rules, and adds the pictures that it names. Throws `InputError`.
void prepare_style(const StreetStyle& style, const City& city, const Inputs& inputs, PatternMaps& maps);

std::vector<StreetLine> local_streets(const Cell& cell, const City& city, const StreetStyle& style,
                                      const PatternMaps& maps, Random random);

/// The cells between finished streets.
std::vector<Cell> cells_between(const std::vector<Street>& main_roads, const City& city);

/// New streets for one of those cells, which keep clear of the `kept` ones in it. They have no heights or names, and
/// some may be joined to nothing.
std::vector<Street> refill(Cell cell, const std::vector<Street>& kept, const City& city, const StreetStyle& style,
                           const Inputs& inputs);

}  // namespace cardo
