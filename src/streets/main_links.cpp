#include "streets/main_links.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kBridgeSpacing = 330;
constexpr double kLongestLink = 300;

bool link(GraphBuilder& builder, const Pose& from, double bend, StreetClass kind) {
  Polyline line{from.at};
  for (Vec2 heading = from.heading; length_of(line) < kLongestLink; heading = turned(heading, direction_at(bend))) {
    line.push_back(line.back() + heading * 10.0);
  }
  return builder.add({.line = line, .kind = kind, .snap = 30, .spacing = 40, .must_join = true}).has_value();
}

bool is_loose_end(const GraphBuilder::Knot& knot, const City& city) {
  return knot.edges.size() == 1 && city.bounds().depth_of(metres(knot.at)) > 0.01;
}

void join_loose_ends(const City& city, GraphBuilder& builder) {
  for (int knot = 0; knot < count_of(builder.knots()); ++knot) {
    const GraphBuilder::Knot end = builder.knots()[knot];
    if (!is_loose_end(end, city) || city.terrain.waterfront.at(metres(end.at)) < 40) continue;
    const GraphBuilder::Edge edge = builder.edges()[end.edges[0]];
    const Pose back = pose_at(edge.from == knot ? edge.line : reversed(edge.line), 0);
    for (const double bend : {0.0, 0.03, -0.03, 0.06, -0.06}) {
      if (link(builder, {back.at, -back.heading}, bend, edge.kind)) break;
    }
  }
}

void add_bridges(const City& city, GraphBuilder& builder) {
  const Field& shore = city.terrain.waterfront;
  // Junctions make the best bridgeheads, and after them the places nearest the centre.
  std::vector<std::pair<double, Vec2>> heads;
  std::vector<Vec2> bridges;
  for (const GraphBuilder::Edge& edge : builder.edges()) {
    for (int i = 0; i < count_of(edge.line); ++i) {
      const Vec2 at = edge.line[i];
      const bool junction = (i == 0 && builder.knots()[edge.from].edges.size() > 2) ||
                            (i + 1 == count_of(edge.line) && builder.knots()[edge.to].edges.size() > 2);
      const double rank = city.districts.rank.at(at);
      if (shore.at(at) < 0) {
        bridges.push_back(at);
      } else if (shore.at(at) < 40 && rank < 0.75 && (junction || i % 4 == 3)) {
        heads.emplace_back(rank - (junction ? 1 : 0), at);
      }
    }
  }
  std::ranges::stable_sort(heads, {}, &std::pair<double, Vec2>::first);
  for (const auto& head : heads) {
    const Pose from{head.second, -unit(shore.gradient(head.second, 15))};
    const double spacing = head.first < 0 ? 0.7 * kBridgeSpacing : kBridgeSpacing;
    if (std::ranges::any_of(bridges, [&](Vec2 other) { return distance(other, from.at) < spacing; })) continue;
    if (link(builder, from, 0, StreetClass::Collector)) bridges.push_back(from.offset(60, 0));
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
    for (int knot = first; is_loose_end(builder.knots()[knot], city); knot = builder.remove_dead_end(knot)) {
      const Polyline& line = builder.edges()[builder.knots()[knot].edges[0]].line;
      if (city.districts.rank.at(line[line.size() / 2]) < 0.85 && stub_length(builder, knot) > 110) break;
    }
  }
}

}  // namespace

void finish_main_roads(const City& city, GraphBuilder& builder, Context& context) {
  join_loose_ends(city, builder);
  add_bridges(city, builder);
  const auto worth = [&](const GraphBuilder::Edge& edge) {
    return length_of(edge.line) / square(0.2 + city.districts.rank.at(edge.line[edge.line.size() / 2]));
  };
  context.count_repair("main road piece left out", builder.keep_best_part(worth));
  prune(city, builder);
}

}  // namespace cardo
