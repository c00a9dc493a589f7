#include "geometry/partition/faces.hpp"

#include <numeric>
#include <utility>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "geometry/place_numbers.hpp"

namespace cardo {
namespace {

/// Adds the frame's sides, cut at each edge that ends on them.
void add_frame(std::vector<EdgeLine>& edges, const Box& frame) {
  const Ring corners = ring_of(frame);
  std::vector<Point> ends;
  for (const EdgeLine& edge : edges) {
    for (const Point end : {edge.front(), edge.back()}) {
      if (end.x == corners[0].x || end.x == corners[2].x || end.y == corners[0].y || end.y == corners[2].y)
        ends.push_back(end);
    }
  }
  std::vector<EdgeLine> sides;
  for (int i = 0; i < 4; ++i) {
    const Point to = cyclic(corners, i + 1);
    std::vector<Point> stops{corners[i], to};
    for (const Point end : ends) {
      if (orientation(corners[i], to, end) == 0) stops.push_back(end);
    }
    std::ranges::sort(stops);
    for (int k = 1; k < count_of(stops); ++k) {
      if (stops[k - 1] != stops[k]) sides.push_back({stops[k - 1], stops[k]});
    }
  }
  append(edges, std::move(sides));
}

/// Half-edge 2e runs along edge e and 2e + 1 runs back. Gives each one's successor around the face on its left.
std::vector<int> link_half_edges(const std::vector<EdgeLine>& edges) {
  const auto point = [&](int half, int index) {
    const EdgeLine& line = edges[half / 2];
    return line[half % 2 == 0 ? index : count_of(line) - 1 - index];
  };
  struct Half {
    Point node, towards;
    int index;
  };
  PlaceNumbers numbers(edges.size());
  std::vector<int> nodes(2 * edges.size());
  std::vector<int> starts(nodes.size() + 1);
  for (int half = 0; half < count_of(nodes); ++half) ++starts[nodes[half] = numbers.number_of(point(half, 0))];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Half> order(nodes.size());
  for (int half = 0; half < count_of(order); ++half)
    order[--starts[nodes[half]]] = {point(half, 0), point(half, 1), half};
  std::vector<int> next(order.size());
  for (std::size_t node = 0; starts[node] < count_of(order); ++node) {
    const int first = starts[node];
    const int end = starts[node + 1];
    std::sort(order.begin() + first, order.begin() + end, [](const Half& a, const Half& b) {
      const bool a_westward = a.towards < a.node;
      if (a_westward != (b.towards < a.node)) return !a_westward;
      const std::int64_t turn = orientation(a.node, a.towards, b.towards);
      return turn != 0 ? turn > 0 : a.index < b.index;
    });
    for (int i = first; i < end; ++i) next[order[i].index ^ 1] = order[i > first ? i - 1 : end - 1].index;
  }
  return next;
}

/// One face for each cycle of half-edges, whichever way it runs.
std::vector<Face> trace_cycles(const std::vector<EdgeLine>& edges, int first_frame_edge) {
  std::vector<int> next = link_half_edges(edges);
  std::vector<Face> cycles;
  for (int first = 0; first < count_of(next); ++first) {
    if (next[first] < 0) continue;
    Face& cycle = cycles.emplace_back();
    Ring& ring = cycle.outline.emplace_back();
    std::size_t sides = 0;
    std::size_t corners = 0;
    for (int half = first; sides == 0 || half != first; half = next[half], ++sides)
      corners += edges[half / 2].size() - 1;
    ring.reserve(corners);
    cycle.edges.reserve(sides);
    for (int half = first; next[half] >= 0; half = std::exchange(next[half], -1)) {
      const DirectedEdge directed{half / 2, half % 2 == 1};
      const EdgeLine& line = edges[directed.edge];
      if (directed.backwards) {
        ring.insert(ring.end(), line.rbegin(), line.rend() - 1);
      } else {
        ring.insert(ring.end(), line.begin(), line.end() - 1);
      }
      if (directed.edge < first_frame_edge) {
        cycle.edges.push_back(directed);
      } else {
        cycle.touches_frame = true;
      }
    }
  }
  return cycles;
}

}  // namespace

std::vector<Face> find_faces(std::vector<EdgeLine> edges, const Box& frame) {
  CARDO_ASSERT(std::ranges::all_of(edges, [](const EdgeLine& edge) { return edge.size() >= 2; }));
  const int first_frame_edge = count_of(edges);
  add_frame(edges, frame);
  std::vector<Face> faces;
  std::vector<Face> islands;
  for (Face& cycle : trace_cycles(edges, first_frame_edge)) {
    if (area_of(cycle.outline) > 0) {
      faces.push_back(std::move(cycle));
    } else if (!cycle.touches_frame) {
      islands.push_back(std::move(cycle));
    }
  }
  for (Face& island : islands) {
    // Just west of the island's westmost point is outside all of its own faces.
    Point probe = std::ranges::min(island.outline[0]);
    --probe.x;
    Face* owner = nullptr;
    for (Face& face : faces) {
      if (!contains(face.outline[0], probe)) continue;
      if (owner == nullptr || area_of(face.outline[0]) < area_of(owner->outline[0])) owner = &face;
    }
    if (owner == nullptr) continue;
    append(owner->outline, std::move(island.outline));
    append(owner->edges, std::move(island.edges));
  }
  return faces;
}

}  // namespace cardo
