// The wavefront is simulated event by event. Corners are first shaken by a fraction of the grid's step, so that no two
// events coincide, as they would in any shape with parallel sides.
#include "geometry/partition/skeleton.hpp"

#include <queue>
#include <tuple>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "base/random.hpp"

namespace cardo {
namespace {

class Wavefront {
 public:
  Wavefront(const Polygon& polygon, const std::vector<bool>& still, Random shake, double amount)
      : bounds_(bounds_of(polygon[0]).grown(0.01)) {
    for (const Ring& ring : polygon) {
      const int first = count_of(edges_);
      const int count = count_of(ring);
      CARDO_ASSERT(still.empty() || first + count <= count_of(still));
      const auto shaken = [&](int i) {
        const Random draw = shake.with(first + i % count);
        return metres(ring[i % count]) + Vec2(draw.range("x", -amount, amount), draw.range("y", -amount, amount));
      };
      for (int i = 0; i < count; ++i) {
        const bool moves = still.empty() || !still[first + i];
        edges_.push_back({shaken(i), unit(shaken(i + 1) - shaken(i)), moves ? 1.0 : 0.0, first + (i + 1) % count});
        nodes_.push_back({ring[i], 0});
      }
      for (int i = 0; i < count; ++i) {
        const int before = first + (i + count - 1) % count;
        add_vertex({before, first + i, before, first + (i + 1) % count, first + i, shaken(i), 0});
      }
    }
    for (int i = 0; i < count_of(vertices_); ++i) schedule(i);
  }

  std::vector<SkeletonFace> faces() {
    const std::size_t most_vertices = 8 * edges_.size();
    while (!events_.empty() && vertices_.size() < most_vertices) {
      const auto [time, vertex, other, splits] = events_.top();
      events_.pop();
      if (!vertices_[vertex].alive) continue;
      if (splits) split(vertex, other, time);
      if (!splits && vertices_[vertex].next == other) collapse(vertex, other, time);
    }
    if (std::ranges::any_of(vertices_, &Vertex::alive)) return {};
    weld_nodes();
    std::vector<SkeletonFace> all;
    for (int edge = 0; edge < count_of(edges_); ++edge) {
      all.push_back(face_of(edge));
      if (all.back().empty() || area_of(ring_of(all.back())) < -0.05) return {};
    }
    return all;
  }

 private:
  struct Edge {
    Vec2 start;
    Vec2 heading;
    double speed;
    int end_node;                           ///< Its start node has the edge's own index.
    std::vector<int> starts;                ///< The vertices at which its pieces start.
    std::vector<std::pair<int, int>> arcs;  ///< Node to node, round its face.
  };
  struct Vertex {
    int before, after;  ///< Edges.
    int previous, next;
    int node;
    Vec2 origin;
    double born;
    Vec2 velocity{0};
    bool alive = true;

    Vec2 at(double time) const { return origin + velocity * (time - born); }
  };
  /// The time, a vertex, the next vertex or the edge that it hits, and whether it is the latter.
  using Event = std::tuple<double, int, int, bool>;

  int add_vertex(Vertex vertex) {
    const Edge& a = edges_[vertex.before];
    const Edge& b = edges_[vertex.after];
    const double turn = cross(a.heading, b.heading);
    const double alike = dot(a.heading, b.heading);
    if (a.speed == b.speed && alike > 0) {
      vertex.velocity = left_of(a.heading + b.heading) * (a.speed / (1 + alike));
    } else if (turn != 0) {
      vertex.velocity = (b.heading * a.speed - a.heading * b.speed) / turn;
    }
    edges_[vertex.after].starts.push_back(count_of(vertices_));
    vertices_.push_back(vertex);
    return count_of(vertices_) - 1;
  }

  void link(int index) {
    vertices_[vertices_[index].previous].next = index;
    vertices_[vertices_[index].next].previous = index;
  }

  void schedule_collapse(int first) {
    const Vertex& a = vertices_[first];
    const Vertex& b = vertices_[a.next];
    const Vec2 heading = edges_[a.after].heading;
    const double now = std::max(a.born, b.born);
    const double closing = dot(heading, a.velocity - b.velocity);
    if (closing <= 0) return;
    events_.emplace(now + std::max(0.0, dot(heading, b.at(now) - a.at(now))) / closing, first, a.next, false);
  }

  void schedule(int index) {
    const Vertex& vertex = vertices_[index];
    schedule_collapse(index);
    if (vertex.born > 0) schedule_collapse(vertex.previous);
    if (cross(edges_[vertex.before].heading, edges_[vertex.after].heading) >= 0) return;
    for (int i = 0; i < count_of(edges_); ++i) {
      const Edge& edge = edges_[i];
      const double gap = cross(edge.heading, vertex.origin - edge.start) - edge.speed * vertex.born;
      const double closing = edge.speed - cross(edge.heading, vertex.velocity);
      if (i == vertex.before || i == vertex.after || gap < -1e-9 || closing <= 0) continue;
      const double time = vertex.born + std::max(0.0, gap) / closing;
      if (bounds_.contains(vertex.at(time))) events_.emplace(time, index, i, true);
    }
  }

  int add_node(Vec2 at, double time) {
    nodes_.push_back({snap(bounds_.nearest(at)), time});
    return count_of(nodes_) - 1;
  }

  void end_vertex(int index, int node) {
    Vertex& vertex = vertices_[index];
    vertex.alive = false;
    edges_[vertex.before].arcs.emplace_back(vertex.node, node);
    edges_[vertex.after].arcs.emplace_back(node, vertex.node);
  }

  void collapse(int first, int second, double time) {
    const Vertex a = vertices_[first];
    const Vertex b = vertices_[second];
    CARDO_ASSERT(a.alive && b.alive && b.previous == first && a.after == b.before);
    const Vec2 at = (length(a.velocity) < length(b.velocity) ? a : b).at(time);
    const int node = add_node(at, time);
    end_vertex(first, node);
    end_vertex(second, node);
    if (a.previous == b.next) end_vertex(b.next, node);
    if (a.previous == b.next || a.previous == second) return;
    const int merged = add_vertex({a.before, b.after, a.previous, b.next, node, at, time});
    link(merged);
    schedule(merged);
  }

  void split(int index, int edge, double time) {
    const Vertex vertex = vertices_[index];
    const Vec2 at = vertex.at(time);
    const auto is_hit = [&](int start) {
      const Vertex& from = vertices_[start];
      // Meeting the next edge but one is the collapse of the edge between.
      return from.alive && start != vertex.next && from.next != vertex.previous &&
             dot(edges_[edge].heading, at - from.at(time)) >= 0 &&
             dot(edges_[edge].heading, vertices_[from.next].at(time) - at) >= 0;
    };
    const auto hit = std::ranges::find_if(edges_[edge].starts, is_hit);
    if (hit == edges_[edge].starts.end()) return;
    const int start = *hit;
    CARDO_ASSERT(vertices_[start].after == edge && vertices_[vertices_[start].next].before == edge);
    const int node = add_node(at, time);
    end_vertex(index, node);
    const int one = add_vertex({vertex.before, edge, vertex.previous, vertices_[start].next, node, at, time});
    const int other = add_vertex({edge, vertex.after, start, vertex.next, node, at, time});
    for (const int made : {one, other}) link(made);
    for (const int made : {one, other}) schedule(made);
  }

  /// Rejoins the nodes that the shaking parted.
  void weld_nodes() {
    constexpr int kReachMm = 5;
    for (int i = count_of(edges_); i < count_of(nodes_); ++i) {
      SkeletonNode& node = nodes_[i];
      const auto same = std::ranges::find_if(nodes_, [&](const SkeletonNode& other) {
        return std::abs(other.at.x - node.at.x) <= kReachMm && std::abs(other.at.y - node.at.y) <= kReachMm &&
               std::abs(other.run - node.run) < 0.01;
      });
      node = *same;
    }
  }

  SkeletonFace face_of(int index) const {
    const Edge& edge = edges_[index];
    SkeletonFace face{nodes_[index]};
    std::size_t steps = 0;
    for (int node = edge.end_node; node != index; ++steps) {
      if (nodes_[node] != face.back() && nodes_[node] != face.front()) face.push_back(nodes_[node]);
      const auto arc = std::ranges::find(edge.arcs, node, &std::pair<int, int>::first);
      if (arc == edge.arcs.end() || steps > edge.arcs.size()) return {};
      node = arc->second;
    }
    return steps == edge.arcs.size() ? face : SkeletonFace();
  }

  Box bounds_;
  std::vector<Edge> edges_;
  std::vector<Vertex> vertices_;
  std::vector<SkeletonNode> nodes_;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
};

}  // namespace

std::vector<SkeletonFace> straight_skeleton(const Polygon& polygon, const std::vector<bool>& still) {
  CARDO_ASSERT(!polygon.empty() && area_of(polygon[0]) >= 0);
  for (int attempt = 1; attempt <= 3; ++attempt) {
    std::vector<SkeletonFace> faces = Wavefront(polygon, still, Random(attempt), 1e-4 * attempt).faces();
    if (!faces.empty()) return faces;
  }
  return {};
}

Ring ring_of(const SkeletonFace& face) {
  Ring ring;
  ring.reserve(face.size());
  for (const SkeletonNode& node : face) ring.push_back(node.at);
  return ring;
}

}  // namespace cardo
