// The rules by which the graph builder refuses a street.
#include "base/lists.hpp"
#include "geometry/segment.hpp"
#include "streets/graph_builder.hpp"

namespace cardo {
namespace {

constexpr double kSharpestJunctionCosine = 0.7;  // About 45 degrees.
constexpr double kSharpestBendCosine = 0.85;     // About 32 degrees between neighbouring segments.
constexpr double kLongestBridge = 400;
/// With the margins on both banks.
constexpr double kLongestLocalBridge = 52;
constexpr double kLeastBlockPerimeter = 165;
constexpr int kMostArms = 5;
/// Room for the widest street or turning circle, beside water or the map's edge.
constexpr double kMargin = 14;

bool is_main(StreetClass kind) { return kind != StreetClass::Local; }

bool bends_gently(const Polyline& line) {
  for (int i = 2; i < count_of(line); ++i) {
    if (dot(unit(line[i - 1] - line[i - 2]), unit(line[i] - line[i - 1])) < kSharpestBendCosine) return false;
  }
  return true;
}

bool keeps_clear_of_itself(const Polyline& line) {
  constexpr double kGap = 26;
  const std::vector<double> stations = stations_of(line);
  for (int i = 0; i < count_of(line); ++i) {
    for (int k = i + 1; k < count_of(line); ++k) {
      if (stations[k] - stations[i] > 2 * kGap && distance(line[i], line[k]) < kGap) return false;
    }
  }
  return true;
}

/// A main road may end on the map's edge if it comes straight at it.
bool stays_inside(const Polyline& line, const Box& bounds, StreetClass kind) {
  return std::ranges::all_of(line, [&](Vec2 at) {
    double needed = kMargin;
    for (const Vec2 end : {line.front(), line.back()}) {
      if (is_main(kind) && bounds.depth_of(end) < 0.001) needed = std::min(needed, 0.999 * distance(at, end) - 0.001);
    }
    return bounds.depth_of(at) >= needed;
  });
}

bool respects_water(const Polyline& line, const Terrain& terrain, StreetClass kind) {
  if (terrain.shore.at(line.front()) < kMargin || terrain.shore.at(line.back()) < kMargin) return false;
  double span = 0;
  const Polyline fine = subdivide(line, 5);
  for (int i = 1; i < count_of(fine); ++i) {
    span = terrain.shore.at(fine[i]) < kMargin ? span + distance(fine[i - 1], fine[i]) : 0;
    const double longest_local = terrain.waterfront.at(fine[i]) < kMargin ? 0 : kLongestLocalBridge;
    if (span > (is_main(kind) ? kLongestBridge : longest_local)) return false;
  }
  return true;
}

}  // namespace

bool GraphBuilder::can_carry(const Polyline& line, StreetClass kind) const {
  // The height that the land may gain on a street climbing at its design grade: the cut plus the fill.
  const double slack = is_main(kind) ? 12 : 1.5;
  const double grade = design_grade(kind) * (is_main(kind) ? 1 : 0.85);
  double lowest = terrain_->street_level_at(line.front());
  double highest = lowest;
  for (int i = 1; i < count_of(line); ++i) {
    const double level = terrain_->street_level_at(line[i]);
    const double climb = grade * distance(line[i - 1], line[i]);
    lowest = std::min(lowest + climb, level);
    highest = std::max(highest - climb, level);
    if (level - lowest > slack || highest - level > slack) return false;
  }
  return true;
}

bool GraphBuilder::fits_junction(const Anchor& anchor, Vec2 heading, StreetClass kind) const {
  if (anchor.joins() && terrain_->bounds().depth_of(anchor.at) < 2 * kMargin && !is_main(kind)) return false;
  if (anchor.edge >= 0) {
    const Polyline& line = edges_[anchor.edge].line;
    return std::abs(dot(pose_at(line, nearest_station(line, anchor.at)).heading, heading)) < kSharpestJunctionCosine;
  }
  if (anchor.knot < 0) return true;
  const std::vector<int>& arms = knots_[anchor.knot].edges;
  if (count_of(arms) >= kMostArms || terrain_->bounds().depth_of(anchor.at) < kMargin) return false;
  return std::ranges::all_of(arms, [&](int edge) {
    const Polyline& line = edges_[edge].line;
    const Vec2 next = edges_[edge].from == anchor.knot ? line[1] : line[line.size() - 2];
    return dot(unit(next - anchor.at), heading) < kSharpestJunctionCosine;
  });
}

bool GraphBuilder::keeps_clear(const Polyline& line, const Anchor& start, const Anchor& end,
                               const Proposal& proposal) const {
  constexpr double kLeastSpacing = 26;
  // Near a junction the room needed shrinks with the distance to it, as it does between arms at an open angle.
  const double opening = is_main(proposal.kind) ? 0.62 : 0.76;
  return std::ranges::none_of(subdivide(line, 6), [&](Vec2 at) {
    double needed = std::max(kLeastSpacing, proposal.spacing);
    if (start.joins()) needed = std::min(needed, opening * distance(at, start.at));
    if (end.joins()) needed = std::min(needed, opening * distance(at, end.at));
    return needed > 0.01 && nearest_street(at, needed).has_value();
  });
}

bool GraphBuilder::runs_beside_another(const Polyline& line, double spacing) const {
  constexpr double kParallelCosine = 0.85;
  const double size = length_of(line);
  int crowded = 0;
  for (const double share : {0.3, 0.5, 0.7}) {
    const Pose pose = pose_at(line, share * size);
    const Vec2 left = pose.offset(0, spacing);
    const Vec2 right = pose.offset(0, -spacing);
    bool found = false;
    edge_index_.for_each_near(Box::between(left, right), [&](int edge) {
      const Polyline& other = edges_[edge].line;
      for (int k = 1; k < count_of(other) && !found; ++k) {
        found = crossing_share(left, right, other[k - 1], other[k]) &&
                std::abs(dot(unit(other[k] - other[k - 1]), pose.heading)) > kParallelCosine;
      }
    });
    crowded += found ? 1 : 0;
  }
  return crowded >= 2;
}

bool GraphBuilder::are_linked(const Anchor& start, const Anchor& end, double limit) const {
  const auto knots_of = [&](const Anchor& anchor) {
    return anchor.edge >= 0 ? std::vector{edges_[anchor.edge].from, edges_[anchor.edge].to} : std::vector{anchor.knot};
  };
  if (!start.joins() || !end.joins() || distance(start.at, end.at) > limit) return false;
  const std::vector<int> goals = knots_of(end);
  std::vector<std::pair<int, double>> open;
  for (const int knot : knots_of(start)) open.emplace_back(knot, distance(start.at, metres(knots_[knot].at)));
  while (!open.empty()) {
    const auto [knot, walked] = open.back();
    open.pop_back();
    if (walked + distance(metres(knots_[knot].at), end.at) > limit) continue;
    if (std::ranges::find(goals, knot) != goals.end()) return true;
    for (const int edge : knots_[knot].edges) {
      open.emplace_back(edges_[edge].from == knot ? edges_[edge].to : edges_[edge].from,
                        walked + length_of(edges_[edge].line));
    }
  }
  return false;
}

bool GraphBuilder::is_sound(const Polyline& line, const Anchor& start, const Anchor& end,
                            const Proposal& proposal) const {
  const auto on_airfield = [&](Vec2 at) { return airfield_ && airfield_->distance_to(at) < 2 * kMargin; };
  return bends_gently(line) && std::ranges::none_of(line, on_airfield) &&
         stays_inside(line, terrain_->bounds(), proposal.kind) &&
         fits_junction(start, unit(line[1] - line[0]), proposal.kind) &&
         fits_junction(end, unit(line[line.size() - 2] - line.back()), proposal.kind) &&
         respects_water(line, *terrain_, proposal.kind) && can_carry(line, proposal.kind) &&
         keeps_clear_of_itself(line) && !are_linked(start, end, kLeastBlockPerimeter - length_of(line)) &&
         !runs_beside_another(line, proposal.parallel_spacing) && keeps_clear(line, start, end, proposal);
}

}  // namespace cardo
