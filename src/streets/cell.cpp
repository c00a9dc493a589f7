#include "streets/cell.hpp"

#include <set>

#include "base/lists.hpp"
#include "geometry/faces.hpp"

namespace cardo {
namespace {

constexpr double kSlotSpacing = 29;

}  // namespace

Cells find_cells(const GraphBuilder& main_roads, const Box& bounds) {
  Cells found;
  std::vector<EdgeLine> lines;
  std::set<Point> preferred;
  for (const GraphBuilder::Edge& edge : main_roads.edges()) {
    if (edge.line.empty()) continue;
    const double size = length_of(edge.line);
    const int slots = std::max(1, floor_to_int(size / kSlotSpacing));
    for (int i = 0; i < slots; ++i) {
      Polyline part = resample(slice(edge.line, size * i / slots, size * (i + 1) / slots), 10.5);
      if (i + 1 == slots) part.back() = edge.line.back();
      lines.push_back(snap(part));
      found.main_roads.push_back({metres(lines.back()), edge.kind});
      if (i % 3 == 0 && i + 1 < slots) preferred.insert(lines.back().front());
    }
  }
  for (Face& face : find_faces(lines, bounds)) {
    Cell& cell = found.cells.emplace_back(Cell{std::move(face.outline), {}});
    for (const DirectedEdge directed : face.edges) {
      Piece piece = found.main_roads[directed.edge];
      if (directed.backwards) piece.line = reversed(piece.line);
      cell.boundary.push_back({piece, preferred.contains(snap(piece.line.front()))});
    }
  }
  return found;
}

}  // namespace cardo
