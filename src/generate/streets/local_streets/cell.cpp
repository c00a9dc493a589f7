#include "generate/streets/local_streets/cell.hpp"

#include "base/lists.hpp"
#include "geometry/partition/faces.hpp"
#include "geometry/place_numbers.hpp"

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

struct SlotFlags {
  bool preferred = false;
  bool left_owns = false;
};

/// A main road from one slot to the next.
struct SlotStretch {
  EdgeLine points;
  std::optional<SlotFlags> start;  ///< A roundabout has no slots.
};

std::vector<SlotStretch> stretches_of(const GraphBuilder::Edge& edge, const std::optional<Lattice>& lattice) {
  if (edge.line.empty()) return {};
  if (edge.spec.roundabout) return {{snap(edge.line)}};
  const std::vector<Slot> slots = slots_on(edge.line, lattice);
  std::vector<double> stations(slots.size());
  std::ranges::transform(slots, stations.begin(), &Slot::station);
  const std::vector<Polyline> parts = slices(edge.line, stations);
  std::vector<SlotStretch> stretches(slots.size() - 1);
  for (int i = 0; i < count_of(stretches); ++i) {
    Polyline part = resample(parts[i], 10.5);
    if (i + 1 == count_of(stretches)) part.back() = edge.line.back();
    stretches[i] = {snap(part), SlotFlags{slots[i].preferred, i % 2 == 0}};
  }
  return stretches;
}

}  // namespace

Cells find_cells(const GraphBuilder& main_roads, const std::optional<Lattice>& lattice, const Box& bounds,
                 Context* context) {
  const std::vector<GraphBuilder::Edge>& edges = main_roads.edges();
  std::vector<std::vector<SlotStretch>> stretches(edges.size());
  for_each_index(context, edges.size(), [&](std::size_t i) { stretches[i] = stretches_of(edges[i], lattice); });
  std::size_t count = 0;
  for (const std::vector<SlotStretch>& some : stretches) count += some.size();
  Cells found;
  found.main_roads.reserve(count);
  std::vector<EdgeLine> lines;
  lines.reserve(count);
  PlaceNumbers slots(count);
  std::vector<SlotFlags> flags(count);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (SlotStretch& stretch : stretches[i]) {
      if (stretch.start) flags[slots.number_of(stretch.points[0])] = *stretch.start;
      found.main_roads.push_back({metres(stretch.points), edges[i].spec});
      lines.push_back(std::move(stretch.points));
    }
  }
  std::vector<Face> faces = find_faces(std::move(lines), bounds);
  found.cells.resize(faces.size());
  for_each_index(context, faces.size(), [&](std::size_t i) {
    Cell& cell = found.cells[i];
    cell.outline = std::move(faces[i].outline);
    cell.boundary.reserve(faces[i].edges.size());
    for (const DirectedEdge directed : faces[i].edges) {
      StreetLine piece = found.main_roads[directed.edge];
      if (directed.backwards) std::ranges::reverse(piece.line);
      const int slot = slots.find(snap(piece.line.front()));
      const SlotFlags start = slot < 0 ? SlotFlags() : flags[slot];
      cell.boundary.push_back({std::move(piece), start.preferred, start.left_owns != directed.backwards});
    }
  });
  return found;
}

}  // namespace cardo
