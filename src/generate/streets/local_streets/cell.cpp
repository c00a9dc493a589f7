#include "generate/streets/local_streets/cell.hpp"

#include <map>

#include "base/lists.hpp"
#include "geometry/partition/faces.hpp"

namespace cardo {
namespace {

constexpr double kSlotSpacing = 29;

struct Slot {
  double station;
  bool preferred;
};

/// From the start of the line, and ending with one at its end.
std::vector<Slot> slots_on(const Polyline& line, const std::optional<Lattice>& lattice) {
  constexpr double kLeastGap = 24;
  const double size = length_of(line);
  std::vector<double> marks{0};
  for (const double station : lattice ? lattice->crossings(line) : std::vector<double>()) {
    if (station > marks.back() + kLeastGap && station < size - kLeastGap) marks.push_back(station);
  }
  marks.push_back(size);
  std::vector<Slot> slots;
  for (int mark = 1; mark < count_of(marks); ++mark) {
    const int count = std::max(1, floor_to_int((marks[mark] - marks[mark - 1]) / kSlotSpacing));
    for (int i = 0; i < count; ++i) {
      slots.push_back(
          {mix(marks[mark - 1], marks[mark], 1.0 * i / count), lattice ? i == 0 : i % 3 == 0 && i + 1 < count});
    }
  }
  slots.push_back({size, false});
  return slots;
}

}  // namespace

Cells find_cells(const GraphBuilder& main_roads, const std::optional<Lattice>& lattice, const Box& bounds) {
  struct Flags {
    bool preferred = false;
    bool left_owns = false;
  };
  Cells found;
  std::vector<EdgeLine> lines;
  std::map<Point, Flags> flags;
  for (const GraphBuilder::Edge& edge : main_roads.edges()) {
    if (edge.line.empty()) continue;
    if (edge.spec.roundabout) {
      lines.push_back(snap(edge.line));
      found.main_roads.push_back({edge.line, edge.spec});
      continue;
    }
    const std::vector<Slot> slots = slots_on(edge.line, lattice);
    for (int i = 0; i + 1 < count_of(slots); ++i) {
      Polyline part = resample(slice(edge.line, slots[i].station, slots[i + 1].station), 10.5);
      if (i + 2 == count_of(slots)) part.back() = edge.line.back();
      lines.push_back(snap(part));
      found.main_roads.push_back({metres(lines.back()), edge.spec});
      flags[lines.back().front()] = {slots[i].preferred, i % 2 == 0};
    }
  }
  for (Face& face : find_faces(std::move(lines), bounds)) {
    Cell& cell = found.cells.emplace_back(Cell{std::move(face.outline), {}});
    cell.boundary.reserve(face.edges.size());
    for (const DirectedEdge directed : face.edges) {
      StreetLine piece = found.main_roads[directed.edge];
      if (directed.backwards) std::ranges::reverse(piece.line);
      const Flags start = flags[snap(piece.line.front())];
      cell.boundary.push_back({std::move(piece), start.preferred, start.left_owns != directed.backwards});
    }
  }
  return found;
}

}  // namespace cardo
