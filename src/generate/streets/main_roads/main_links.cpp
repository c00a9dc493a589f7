#include "generate/streets/main_roads/main_links.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"

namespace cardo {
namespace {

constexpr double kBridgeSpacing = 330;
constexpr double kLongestLink = 300;

/// With `ashore`, it goes no further than the water.
bool link(GraphBuilder& builder, const Pose& from, double bend, StreetClass kind, const Terrain* ashore = nullptr) {
  Polyline line{from.at};
  const Vec2 turn = direction_at(bend);
  double size = 0;
  for (Vec2 heading = from.heading; size < kLongestLink; heading = turned(heading, turn)) {
    if (ashore != nullptr && ashore->waterfront.at(line.back()) < 15) break;
    line.push_back(line.back() + heading * 10.0);
    size += distance(line[line.size() - 2], line.back());
  }
  return builder.add({.line = line, .spec = {kind}, .snap = 30, .spacing = 40, .must_join = true}).has_value();
}

bool is_loose_end(const GraphBuilder& builder, int index, const City& city) {
  const GraphBuilder::Knot& knot = builder.knots()[index];
  return knot.edges.size() == 1 && !builder.edges()[knot.edges[0]].spec.given &&
         city.bounds().depth_of(metres(knot.at)) > 0.01;
}

void join_loose_ends(const City& city, GraphBuilder& builder) {
  for (int knot = 0; knot < count_of(builder.knots()); ++knot) {
    if (!is_loose_end(builder, knot, city)) continue;
    const Pose end{builder.position(knot), builder.heading_at_end(knot)};
    const StreetClass kind = builder.edges()[builder.knots()[knot].edges[0]].spec.kind;
    for (const double bend : {0.0, 0.03, -0.03, 0.06, -0.06}) {
      if (link(builder, end, bend, kind, city.terrain->waterfront.at(end.at) < 40 ? &*city.terrain : nullptr)) break;
    }
  }
}

void add_bridges(const City& city, GraphBuilder& builder) {
  const Field& shore = city.terrain->waterfront;
  // Junctions make the best bridgeheads, and after them the places nearest the centre.
  std::vector<std::pair<double, Vec2>> heads;
  std::vector<Vec2> bridges;
  SpatialIndex index(city.bounds(), kBridgeSpacing);
  const auto add_bridge = [&](Vec2 at) {
    index.insert(count_of(bridges), {at, at});
    bridges.push_back(at);
  };
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    for (int i = 0; i < count_of(edge.line); ++i) {
      const Vec2 at = edge.line[i];
      const bool junction = (i == 0 && builder.knots()[edge.from].edges.size() > 2) ||
                            (i + 1 == count_of(edge.line) && builder.knots()[edge.to].edges.size() > 2);
      const double rank = city.districts->rank.at(at);
      if (shore.at(at) < 0) {
        add_bridge(at);
      } else if (shore.at(at) < 40 && rank < 0.75 && (junction || i % 4 == 3)) {
        heads.emplace_back(rank - (junction ? 1 : 0), at);
      }
    }
  }
  sort_by(heads, &std::pair<double, Vec2>::first);
  for (const auto& head : heads) {
    const Pose from{head.second, -unit(shore.gradient(head.second, 15))};
    const double spacing = head.first < 0 ? 0.7 * kBridgeSpacing : kBridgeSpacing;
    const auto is_too_near = [&](int other) { return distance(bridges[other], from.at) < spacing; };
    if (!index.items_near(Box::around(from.at, spacing), is_too_near).empty()) continue;
    if (link(builder, from, 0, StreetClass::Collector)) add_bridge(from.offset(60, 0));
  }
}

/// Metres from a dead end to the first junction.
double stub_length(const GraphBuilder& builder, int knot) {
  double size = 0;
  for (int edge = builder.knots()[knot].edges[0];;) {
    const GraphBuilder::Edge& along = builder.edges()[edge];
    size += length_of(along.line);
    knot = along.from == knot ? along.to : along.from;
    const std::vector<int>& arms = builder.knots()[knot].edges;
    if (arms.size() != 2) return size;
    edge = arms[arms[0] == edge ? 1 : 0];
  }
}

/// A long stub in town stays, since local streets carry on from it.
void prune(const City& city, GraphBuilder& builder) {
  for (int first = 0; first < count_of(builder.knots()); ++first) {
    for (int knot = first; is_loose_end(builder, knot, city); knot = builder.remove_dead_end(knot)) {
      const Polyline& line = builder.edges()[builder.knots()[knot].edges[0]].line;
      if (city.districts->rank.at(line[line.size() / 2]) < 0.85 && stub_length(builder, knot) > 110) break;
    }
  }
}

}  // namespace

void finish_main_roads(RoadPlanner& planner) {
  join_loose_ends(planner.city(), planner.builder());
  add_bridges(planner.city(), planner.builder());
  prune(planner.city(), planner.builder());
}

void join_and_prune(RoadPlanner& planner) {
  join_loose_ends(planner.city(), planner.builder());
  prune(planner.city(), planner.builder());
}

void add_roundabouts(RoadPlanner& planner) {
  const City& city = planner.city();
  GraphBuilder& builder = planner.builder();
  const auto is_by_reserve = [&](int knot) { return builder.reserved().clearance_at(builder.position(knot), 50) < 50; };
  for (const Vec2 square : planner.squares) {
    for (const int knot : builder.knots_near(square, 1)) {
      if (builder.knots()[knot].edges.size() > 2 && !is_by_reserve(knot)) builder.make_roundabout(knot, 30);
    }
  }
  for (int knot = 0, count = count_of(builder.knots()); knot < count; ++knot) {
    const std::vector<int>& arms = builder.knots()[knot].edges;
    const auto is_fixed = [&](int edge) {
      const StreetSpec& spec = builder.edges()[edge].spec;
      return spec.given || spec.roundabout || spec.tramway;
    };
    if (arms.size() < 3 || std::ranges::any_of(arms, is_fixed) || is_by_reserve(knot) ||
        city.districts->zone_at(builder.position(knot)) == Zone::Commercial)
      continue;
    if (planner.random().with("roundabout").chance(key_of(builder.knots()[knot].at), city.recipe.streets.roundabouts))
      builder.make_roundabout(knot, 21);
  }
}

}  // namespace cardo
