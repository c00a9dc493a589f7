#pragma once

#include <optional>
#include <vector>

#include "generate/streets/graph/graph_builder.hpp"
#include "generate/streets/graph/lattice.hpp"

namespace cardo {

/// A main road between two slots: the places where local streets may meet it. Slots depend on the road alone, so the
/// cells on both sides agree on them.
struct BoundaryStretch {
  StreetLine piece;  ///< The cell is on its left.
  bool starts_preferred = false;
  bool owns_start = false;  ///< Where only one side may use the slot at its start, this side may.
};

/// Land enclosed by main roads and the map's edge. Its streets depend on nothing outside it.
struct Cell {
  Polygon outline;
  std::vector<BoundaryStretch> boundary;
};

struct Cells {
  std::vector<StreetLine> main_roads;  ///< Cut at their slots.
  std::vector<Cell> cells;
};

/// With a lattice, there is a slot wherever one of its lines crosses a main road.
Cells find_cells(const GraphBuilder& main_roads, const std::optional<Lattice>& lattice, const Box& bounds,
                 Context* context = nullptr);

}  // namespace cardo
