#pragma once

#include <vector>

#include "city/city.hpp"
#include "streets/graph_builder.hpp"

namespace cardo {

/// A line of the graph before it is joined into whole streets.
struct Piece {
  Polyline line;
  StreetClass kind = StreetClass::Local;
};

/// A main road between two slots: the places where local streets may meet it. Slots depend on the road alone, so the
/// cells on both sides agree on them.
struct BoundaryPiece {
  Piece piece;  ///< The cell is on its left.
  bool starts_preferred = false;
};

/// Land enclosed by main roads and the map's edge. Its streets depend on nothing outside it.
struct Cell {
  Polygon outline;
  std::vector<BoundaryPiece> boundary;
};

struct Cells {
  std::vector<Piece> main_roads;  ///< Cut at their slots.
  std::vector<Cell> cells;
};

Cells find_cells(const GraphBuilder& main_roads, const Box& bounds);

/// A street method. The builder already holds the cell's boundary.
using FillCell = void(const Cell& cell, const City& city, Random random, GraphBuilder& builder);

}  // namespace cardo
