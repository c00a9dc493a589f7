// The rules by which the graph builder refuses a street.
#include "base/lists.hpp"
#include "generate/streets/graph/graph_builder.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kSharpestBendCosine = 0.85;  // About 32 degrees between neighbouring segments.
constexpr double kLongestBridge = 400;
/// With the margins on both banks.
constexpr double kLongestLocalBridge = 52;
constexpr double kLeastBlockPerimeter = 165;

/// Room for the widest street or turning circle, beside water or the map's edge.
constexpr double kMargin = 14;

bool bends_gently(const Polyline& line, double least_cosine) {
  for (int i = 2; i < count_of(line); ++i) {
    const Vec2 in = line[i - 1] - line[i - 2];
    const Vec2 out = line[i] - line[i - 1];
    if (!are_aligned(in, out, least_cosine + 0.01) && dot(unit(in), unit(out)) < least_cosine) return false;
  }
  return true;
}

bool keeps_clear_of_itself(const Polyline& line, double gap) {
  // Two points are no nearer than the way between them, less what the whole line loses by bending.
  if (length_of(line) - distance(line.front(), line.back()) < gap - 0.01) return true;
  const std::vector<double> stations = stations_of(line);
  for (int i = 0; i < count_of(line); ++i) {
    for (int k = i + 1; k < count_of(line);) {
      const double apart = distance(line[i], line[k]);
      if (stations[k] - stations[i] > 2 * gap && apart < gap) return false;
      // The line cannot come back faster than it runs.
      const double safe = std::max(stations[k] + apart - gap, stations[i] + 2 * gap) - 0.001;
      k = static_cast<int>(std::lower_bound(stations.begin() + k + 1, stations.end(), safe) - stations.begin());
    }
  }
  return true;
}

/// A main road may end on the map's edge if it comes straight at it.
bool stays_inside(const Polyline& line, const Terrain& terrain, const StreetSpec& spec) {
  const Box& bounds = terrain.bounds();
  return std::ranges::all_of(line, [&](Vec2 at) {
    double needed = terrain.province ? Province::kRim : kMargin;
    if (bounds.depth_of(at) >= needed) return true;
    for (const Vec2 end : {line.front(), line.back()}) {
      if (spec.is_main() && bounds.depth_of(end) < 0.001)
        needed = std::min({needed, Gate::kRun - 10, 0.999 * distance(at, end) - 0.001});
    }
    return bounds.depth_of(at) >= needed;
  });
}

bool respects_water(const Polyline& line, const Terrain& terrain, const StreetSpec& spec) {
  const Box box = bounds_of(line);
  if (terrain.is_dry_within(box.centre(), length(box.size()) / 2 + kMargin)) return true;
  Polyline fine = subdivide(line, 5);
  // A bridge from a gate out at sea is as long as it must be.
  if (terrain.province && terrain.bounds().depth_of(line.front()) < 0.001 && terrain.shore.at(line.front()) < 0)
    fine.erase(fine.begin(),
               std::find_if(fine.begin(), fine.end() - 1, [&](Vec2 at) { return terrain.shore.at(at) > kMargin; }));
  if (std::min(terrain.shore.at(fine.front()), terrain.shore.at(line.back())) < kMargin && !spec.given) return false;
  double span = 0;
  for (int i = 1; i < count_of(fine); ++i) {
    span = terrain.shore.at(fine[i]) < kMargin ? span + distance(fine[i - 1], fine[i]) : 0;
    const double longest_local = terrain.waterfront.at(fine[i]) < kMargin ? 0 : kLongestLocalBridge;
    if (!spec.given && span > (spec.is_main() ? kLongestBridge : longest_local)) return false;
  }
  return true;
}

}  // namespace

bool GraphBuilder::can_carry(const Polyline& line, StreetClass kind, double earthworks) const {
  const bool main = kind != StreetClass::Local;
  // The height that the land may gain on a street climbing at its design grade: the cut plus the fill.
  const double slack = (main ? 7 : 1.5) + earthworks;
  const double grade = design_grade(kind) * (main ? 0.92 : 0.85);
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

bool GraphBuilder::fits_junction(const Anchor& anchor, Vec2 heading, const StreetSpec& spec) const {
  if (anchor.joins() && terrain_->bounds().depth_of(anchor.at) < 2 * kMargin && !spec.is_main()) return false;
  if (anchor.edge >= 0) {
    const auto [before, after] = halves_at(anchor);
    return std::max(dot(unit(before[before.size() - 2] - anchor.at), heading),
                    dot(unit(after[1] - anchor.at), heading)) < sharpest_cosine(spec);
  }
  if (anchor.knot < 0) return true;
  const std::vector<int>& arms = knots_[anchor.knot].edges;
  if (count_of(arms) >= knots_[anchor.knot].most_arms || terrain_->bounds().depth_of(anchor.at) < kMargin) return false;
  return std::ranges::all_of(arms, [&](int edge) {
    const Polyline& line = edges_[edge].line;
    const Vec2 next = edges_[edge].from == anchor.knot ? line[1] : line[line.size() - 2];
    return dot(unit(next - anchor.at), heading) < sharpest_cosine(spec);
  });
}

void GraphBuilder::list_segments(const Box& box, SmallVector<Vec2, 64>& ends) const {
  ends.clear();
  edge_index_.for_each_near(box, [&](int edge) {
    edges_[edge].for_each_segment_in(box, [&](Vec2 from, Vec2 to) {
      ends.push_back(from);
      ends.push_back(to);
    });
  });
}

bool GraphBuilder::keeps_clear(const Polyline& line, const Anchor& start, const Anchor& end,
                               const Proposal& proposal) const {
  constexpr double kLeastSpacing = 26;
  // Near a junction the room needed shrinks with the distance to it, as it does between arms at an open angle.
  const double sine = std::sqrt(1 - square(sharpest_cosine(proposal.spec)));
  const double opening = (proposal.spec.is_main() ? 0.87 : 1.06) * std::min(sine, 0.72);
  const double room = proposal.spec.given ? 4 : std::max(kLeastSpacing, proposal.spacing);
  SmallVector<Vec2, 64> near;
  const Polyline probes = subdivide(line, 6);
  return std::ranges::none_of(probes, [&](const Vec2& at) {
    // Probes share their search of the index, a stretch at a time.
    constexpr std::size_t kStretch = 8;
    if (const std::size_t index = &at - probes.data(); index % kStretch == 0) {
      Box box;
      for (std::size_t i = index; i < std::min(index + kStretch, probes.size()); ++i) box.include(probes[i]);
      list_segments(box.grown(room), near);
    }
    double needed = room;
    if (start.joins()) needed = std::min(needed, opening * distance(at, start.at));
    if (end.joins()) needed = std::min(needed, opening * distance(at, end.at));
    for (std::size_t i = 0; i < near.size() && needed > 0.01; i += 2) {
      const Vec2 apart = max(min(near[i], near[i + 1]) - at, at - max(near[i], near[i + 1]));
      if (std::max(apart.x, apart.y) <= needed + 0.001 &&
          squared_distance_to_segment(at, near[i], near[i + 1]) < needed * needed)
        return true;
    }
    return false;
  });
}

bool GraphBuilder::crosses_beside(const Anchor& anchor, Vec2 next) const {
  constexpr double kReach = 0.5;
  const Vec2 end = anchor.at + unit(next - anchor.at) * kReach;
  bool crosses = false;
  edge_index_.for_each_near(Box::between(anchor.at, end), [&](int index) {
    const Edge& edge = edges_[index];
    if (edge.sealed || index == anchor.edge || edge.from == anchor.knot || edge.to == anchor.knot) return;
    for (int k = 1; k < count_of(edge.line) && !crosses; ++k)
      crosses = segments_meet(snap(anchor.at), snap(end), snap(edge.line[k - 1]), snap(edge.line[k]));
  });
  return crosses;
}

bool GraphBuilder::runs_beside_another(const Polyline& line, double spacing) const {
  if (spacing == 0) return false;
  constexpr double kParallelCosine = 0.85;
  const double size = length_of(line);
  int crowded = 0;
  for (const double share : {0.3, 0.5, 0.7}) {
    if (share == 0.7 && crowded != 1) break;
    const Pose pose = pose_at(line, share * size);
    const Vec2 left = pose.offset(0, spacing);
    const Vec2 right = pose.offset(0, -spacing);
    bool found = false;
    edge_index_.for_each_near(Box::between(left, right), [&](int edge) {
      const Polyline& other = edges_[edge].line;
      const Box& box = edges_[edge].box;
      // A segment on the very line of the probe may seem to cross it anywhere, but is not parallel to the street.
      if (found || !box.meets(Box::between(left, right).grown(0.01))) return;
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

bool GraphBuilder::suits_land(const Polyline& line, const StreetSpec& spec, double earthworks) const {
  const double margin = std::max(kMargin, spec.width.value_or(0) / 2 + 4);
  const auto is_forbidden = [&](Vec2 at) { return city_->districts->clearance_at(at) < margin; };
  return stays_inside(line, *terrain_, spec) && std::ranges::none_of(line, is_forbidden) &&
         respects_water(line, *terrain_, spec) &&
         (spec.given || (can_carry(line, spec.kind, earthworks) &&
                         (reserved_.empty() || reserved_.admits(line, spec.is_main(), kMargin))));
}

bool GraphBuilder::is_sound(const Polyline& line, const Anchor& start, const Anchor& end,
                            const Proposal& proposal) const {
  const StreetSpec& spec = proposal.spec;
  if (!fits_junction(start, unit(line[1] - line[0]), spec) ||
      !fits_junction(end, unit(line[line.size() - 2] - line.back()), spec) ||
      !suits_land(line, spec, proposal.earthworks) || !keeps_clear_of_itself(line, spec.given ? 11 : 26)) {
    return false;
  }
  if (spec.given) {
    const std::optional<Crossing> crossing = first_crossing(line);
    return bends_gently(line, 0.5) && (!crossing || crossing->station > length_of(line) - 0.1) &&
           !crosses_beside(start, line[1]) && keeps_clear(line, start, end, proposal);
  }
  return bends_gently(line, kSharpestBendCosine) && !are_linked(start, end, kLeastBlockPerimeter - length_of(line)) &&
         !runs_beside_another(line, proposal.parallel_spacing) && keeps_clear(line, start, end, proposal);
}

}  // namespace cardo
