#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/streets/graph/graph_builder.hpp"

namespace cardo {

bool GraphBuilder::make_roundabout(int knot, double radius) {
  constexpr double kRoom = 30;
  constexpr double kLeastArc = 19;
  const Vec2 centre = position(knot);
  const std::vector<int> arms = knots_[knot].edges;
  bool crowded = false;
  edge_index_.for_each_near(Box::around(centre, radius + kRoom), [&](int edge) {
    const Polyline& line = edges_[edge].line;
    if (line.empty()) return;
    const bool is_arm = std::ranges::find(arms, edge) != arms.end();
    crowded =
        crowded || (is_arm ? distance(line.front(), line.back()) : distance_to_line(line, centre)) < radius + kRoom;
  });
  const auto suits = [&](Vec2 at) {
    return terrain_->shore.at(at) > 5 && city_->districts->clearance_at(at) > 5 &&
           terrain_->bounds().depth_of(at) > 10 &&
           std::abs(terrain_->street_level_at(at) - terrain_->street_level_at(centre)) < 2.5;
  };
  if (crowded || !std::ranges::all_of(circle(centre, radius + 8, 24), suits)) return false;

  std::vector<StreetLine> spokes;
  for (const int edge : arms) {
    const Polyline line = line_from(knot, edge);
    spokes.push_back({resample(slice(line, radius, kInfinity), 10), edges_[edge].spec});
    spokes.back().line.front() = metres(snap(centre + unit(spokes.back().line.front() - centre) * radius));
    spokes.back().line.back() = line.back();
  }
  const auto bearing = [&](const StreetLine& spoke) { return angle_between({1, 0}, spoke.line.front() - centre); };
  sort_by(spokes, bearing);
  std::vector<StreetLine> arcs;
  for (int i = 0; i < count_of(spokes); ++i) {
    const StreetLine& next = cyclic(spokes, i + 1);
    const double sweep = bearing(next) - bearing(spokes[i]) + (i + 1 == count_of(spokes) ? 2 * kPi : 0);
    if (sweep * radius < kLeastArc) return false;
    Polyline arc{spokes[i].line.front()};
    const int steps = ceil_to_int(sweep / radians(14));
    for (int k = 1; k < steps; ++k)
      arc.push_back(centre + direction_at(bearing(spokes[i]) + sweep * k / steps) * radius);
    arc.push_back(next.line.front());
    arcs.push_back({arc, {.kind = StreetClass::Collector, .roundabout = true}});
  }
  for (const int edge : arms) remove_edge(edge);
  append(spokes, std::move(arcs));
  for (const StreetLine& piece : spokes) add_edge(piece.line, piece.spec, false);
  return true;
}

}  // namespace cardo
