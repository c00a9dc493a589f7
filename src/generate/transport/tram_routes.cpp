#include "generate/transport/tram_routes.hpp"

#include "base/sort_by.hpp"

namespace cardo {
namespace {

class TramRouter {
 public:
  TramRouter(GraphBuilder& roads, const City& city) : roads_(&roads), city_(&city) {
    for (const GraphBuilder::Edge& edge : roads.edges()) is_open_.push_back(suits(edge));
  }

  int route() {
    const double size = std::sqrt(city_->bounds().size().x * city_->bounds().size().y);
    const int wanted = std::clamp(round_to_int(size / 1300), 1, 12);
    std::vector<int> seeds;
    for (int i = 0; i < count_of(is_open_); ++i) {
      if (is_open_[i]) seeds.push_back(i);
    }
    sort_by(seeds,
            [&](int edge) { return distance(roads_->edges()[edge].box.centre(), city_->districts->sites.centre); });
    int count = 0;
    for (const double least : {0.4 * std::min(size, 5000.0), std::max(400.0, 0.15 * std::min(size, 5000.0)), 260.0}) {
      for (const int seed : seeds) {
        if (count >= (least > 260 ? wanted : 1) || !is_open_[seed] || is_served(roads_->edges()[seed])) continue;
        const std::vector<int> line = line_through(seed);
        double length = 0;
        for (const int edge : line) length += length_of(roads_->edges()[edge].line);
        if (length < least) continue;
        ++count;
        for (const int edge : line) {
          roads_->add_tramway(edge);
          is_open_[edge] = false;
        }
      }
    }
    return count;
  }

 private:
  bool suits(const GraphBuilder::Edge& edge) const {
    constexpr double kGrade = 0.06;
    constexpr double kEarthworks = 3;
    if (edge.line.empty() || edge.spec.kind != StreetClass::Arterial || edge.spec.width || edge.spec.roundabout)
      return false;
    const Terrain& terrain = city_->terrain;
    double level = terrain.street_level_at(edge.line[0]);
    for (int i = 0; i < count_of(edge.line); ++i) {
      const Vec2 at = edge.line[i];
      const double climb = kGrade * distance(at, edge.line[std::max(0, i - 1)]);
      level = std::clamp(terrain.street_level_at(at), level - climb, level + climb);
      // A wider street needs more room at the map's edge, and would crowd an interchange.
      if (std::abs(level - terrain.street_level_at(at)) > kEarthworks || city_->bounds().depth_of(at) < 40 ||
          roads_->reserved().clearance_at(at, 1, Reserve::Crossers::None) < 0)
        return false;
    }
    return city_->districts->rank.at(edge.line[edge.line.size() / 2]) < 0.95;
  }

  /// Whether another line runs the same way near by.
  bool is_served(const GraphBuilder::Edge& edge) const {
    const Pose middle = halfway_along(edge.line);
    return std::ranges::any_of(roads_->edges(), [&](const GraphBuilder::Edge& other) {
      if (!other.spec.tramway || !other.box.meets(Box::around(middle.at, 450))) return false;
      return std::abs(dot(pose_at(other.line, nearest_station(other.line, middle.at)).heading, middle.heading)) > 0.8;
    });
  }

  Vec2 heading_from(int knot, int edge) const { return pose_at(roads_->line_from(knot, edge), 0).heading; }
  bool has_tramway(int knot) const {
    return std::ranges::any_of(roads_->knots()[knot].edges,
                               [&](int edge) { return roads_->edges()[edge].spec.tramway; });
  }

  /// The straightest way on; or -1. A line crosses another only straight and square.
  int edge_after(int edge, int knot) const {
    const Vec2 heading = -heading_from(knot, edge);
    int best = -1;
    double most = has_tramway(knot) ? 0.95 : 0.45;
    for (const int other : roads_->knots()[knot].edges) {
      const double straightness = dot(heading, heading_from(knot, other));
      if (roads_->edges()[other].spec.tramway && std::abs(straightness) > 0.65) return -1;
      if (is_open_[other] && straightness > most) std::tie(most, best) = std::pair(straightness, other);
    }
    return best;
  }

  std::vector<int> line_through(int seed) const {
    std::vector<int> line{seed};
    std::vector<int> knots{roads_->edges()[seed].from, roads_->edges()[seed].to};
    for (const int start : std::vector(knots)) {
      for (int knot = start, edge = edge_after(seed, knot); edge >= 0; edge = edge_after(edge, knot)) {
        knot = roads_->edges()[edge].from + roads_->edges()[edge].to - knot;
        if (std::ranges::count(knots, knot) > 0) break;
        knots.push_back(knot);
        line.push_back(edge);
      }
    }
    return line;
  }

  GraphBuilder* roads_;
  const City* city_;
  std::vector<bool> is_open_;  ///< For each edge.
};

}  // namespace

int choose_tram_routes(GraphBuilder& roads, const City& city) { return TramRouter(roads, city).route(); }

}  // namespace cardo
