#include "streets/graph_builder.hpp"

#include <utility>

#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// The least distance between two junctions on one street.
constexpr double kJunctionGap = 24;

/// Moves the line's ends, and the points between by a share that fades over `reach` metres.
Polyline shear(Polyline line, Vec2 start, Vec2 end) {
  const std::vector<double> stations = stations_of(line);
  const double reach = std::min(stations.back(), 150.0);
  const Vec2 start_shift = start - line.front();
  const Vec2 end_shift = end - line.back();
  for (int i = 0; i < count_of(line); ++i) {
    line[i] += start_shift * saturate(1 - stations[i] / reach) +
               end_shift * saturate(1 - (stations.back() - stations[i]) / reach);
  }
  line.front() = start;
  line.back() = end;
  return line;
}

}  // namespace

GraphBuilder::GraphBuilder(const Terrain& terrain, const Box& area, const std::optional<Airfield>& airfield)
    : terrain_(&terrain), airfield_(airfield), edge_index_(area, 60) {}

int GraphBuilder::knot_at(Vec2 place) {
  const auto [found, is_new] = knot_index_.try_emplace(snap(place), count_of(knots_));
  if (is_new) knots_.push_back({snap(place), {}});
  return found->second;
}

void GraphBuilder::add_edge(Polyline line, StreetClass kind, bool sealed) {
  line = metres(snap(line));
  const int edge = count_of(edges_);
  const int from = knot_at(line.front());
  const int to = knot_at(line.back());
  knots_[from].edges.push_back(edge);
  knots_[to].edges.push_back(edge);
  edge_index_.insert(edge, bounds_of(line));
  edges_.push_back({from, to, std::move(line), kind, sealed});
}

void GraphBuilder::remove_edge(int edge) {
  std::erase(knots_[edges_[edge].from].edges, edge);
  std::erase(knots_[edges_[edge].to].edges, edge);
  edges_[edge].line.clear();
}

int GraphBuilder::add_sealed(const Polyline& line, StreetClass kind) {
  add_edge(line, kind, true);
  return edges_.back().from;
}

int GraphBuilder::realise(const Anchor& anchor) {
  if (anchor.edge >= 0) {
    const Edge old = edges_[anchor.edge];
    const double station = nearest_station(old.line, anchor.at);
    remove_edge(anchor.edge);
    Polyline before = slice(old.line, 0, station);
    Polyline after = slice(old.line, station, kInfinity);
    // A very short segment has no dependable direction.
    if (before.size() > 2 && distance(before[before.size() - 2], anchor.at) < 2) before.erase(before.end() - 2);
    if (after.size() > 2 && distance(after[1], anchor.at) < 2) after.erase(after.begin() + 1);
    before.back() = after.front() = anchor.at;
    after.back() = old.line.back();
    add_edge(std::move(before), old.kind, false);
    add_edge(std::move(after), old.kind, false);
  }
  return knot_at(anchor.at);
}

std::optional<GraphBuilder::Crossing> GraphBuilder::first_crossing(const Polyline& line) const {
  constexpr double kAtStart = 0.5;
  double station = 0;
  for (int i = 1; i < count_of(line); ++i) {
    const double size = distance(line[i - 1], line[i]);
    std::optional<Crossing> first;
    edge_index_.for_each_near(Box::between(line[i - 1], line[i]), [&](int edge) {
      const Polyline& other = edges_[edge].line;
      for (int k = 1; k < count_of(other); ++k) {
        const auto share = crossing_share(line[i - 1], line[i], other[k - 1], other[k]);
        if (!share) continue;
        const double at = station + *share * size;
        if (at > kAtStart && (!first || at < first->station)) first = {at, mix(line[i - 1], line[i], *share), edge};
      }
    });
    if (first) return first;
    station += size;
  }
  return std::nullopt;
}

std::optional<Vec2> GraphBuilder::nearest_street(Vec2 place, double radius) const {
  std::optional<Vec2> nearest;
  edge_index_.for_each_near(Box::around(place, radius), [&](int edge) {
    const Polyline& line = edges_[edge].line;
    for (int k = 1; k < count_of(line); ++k) {
      const Vec2 at = nearest_on_segment(place, line[k - 1], line[k]);
      if (distance(at, place) >= radius) continue;
      radius = distance(at, place);
      nearest = at;
    }
  });
  return nearest;
}

std::vector<GraphBuilder::Anchor> GraphBuilder::anchors_on(int edge, Vec2 place, double snap_distance) const {
  const Edge& met = edges_[edge];
  std::vector<Anchor> anchors;
  double nearest = kInfinity;
  for (const int knot : {met.from, met.to}) {
    const double gap = distance(metres(knots_[knot].at), place);
    nearest = std::min(nearest, gap);
    if (gap < std::max(snap_distance, kJunctionGap)) anchors.push_back({metres(knots_[knot].at), knot});
  }
  std::ranges::stable_sort(anchors, {}, [&](const Anchor& anchor) {
    return distance(anchor.at, place) - (knots_[anchor.knot].preferred ? 9 : 0);
  });
  if (!met.sealed && nearest >= kJunctionGap) anchors.push_back({metres(snap(place)), -1, edge});
  return anchors;
}

std::vector<GraphBuilder::Anchor> GraphBuilder::anchors_near(Vec2 place, double snap_distance) const {
  std::vector<Anchor> anchors;
  edge_index_.for_each_near(Box::around(place, snap_distance), [&](int edge) {
    if (edges_[edge].line.empty()) return;
    for (const int knot : {edges_[edge].from, edges_[edge].to}) {
      const Vec2 at = metres(knots_[knot].at);
      if (knots_[knot].edges[0] == edge && distance(at, place) < snap_distance) anchors.push_back({at, knot});
    }
  });
  std::ranges::sort(anchors, {},
                    [&](const Anchor& anchor) { return std::pair(distance(anchor.at, place), anchor.knot); });
  return anchors;
}

GraphBuilder::Anchor GraphBuilder::start_anchor(const Proposal& proposal) const {
  constexpr double kOnStreet = 0.1;
  const Vec2 place = proposal.line.front();
  if (const auto found = knot_index_.find(snap(place)); found != knot_index_.end()) {
    if (!knots_[found->second].edges.empty()) return {metres(found->first), found->second};
  }
  Anchor start{metres(snap(place))};
  edge_index_.for_each_near(Box::around(place, kOnStreet), [&](int edge) {
    const Polyline& line = edges_[edge].line;
    if (line.empty() || distance_to_line(line, place) > kOnStreet) return;
    const std::vector<Anchor> anchors = anchors_on(edge, place, proposal.snap);
    if (!anchors.empty()) start = anchors.front();
  });
  return start;
}

std::optional<GraphBuilder::Added> GraphBuilder::add(const Proposal& proposal) {
  const Anchor start = start_anchor(proposal);
  const Polyline wanted = shear(proposal.line, start.at, proposal.line.back());
  const std::optional<Crossing> crossing = first_crossing(wanted);
  const double size = crossing ? crossing->station : length_of(wanted) - proposal.overshoot;
  if (size < kJunctionGap / 2) return std::nullopt;
  const Polyline cut = resample(slice(wanted, 0, size), 10);

  std::vector<Anchor> ends =
      crossing ? anchors_on(crossing->edge, crossing->at, proposal.snap) : anchors_near(cut.back(), proposal.snap);
  if (!crossing && !proposal.must_join) ends.push_back({metres(snap(cut.back()))});
  for (const Anchor& end : ends) {
    if (distance(start.at, end.at) < kJunctionGap || (end.edge >= 0 && end.edge == start.edge)) continue;
    Polyline line = shear(cut, start.at, end.at);
    if (!is_sound(line, start, end, proposal)) continue;
    realise(start);
    const Added added{realise(end), end.joins(), unit(line.back() - line[line.size() - 2])};
    add_edge(std::move(line), proposal.kind, false);
    return added;
  }
  return std::nullopt;
}

int GraphBuilder::add_parts(Proposal proposal, double size) {
  constexpr double kPart = 120;
  const int parts = floor_to_int(size / kPart);
  if (parts < 2) return 1;
  const Polyline whole = proposal.line;
  int refused = 0;
  for (int i = 0; i < parts; ++i) {
    // The last part runs on a little, so that it is sure to find the street that it crosses.
    proposal.line = slice(whole, size * i / parts, size * (i + 1) / parts + (i + 1 == parts ? 1 : 0));
    refused += add(proposal) ? 0 : 1;
  }
  return refused;
}

int GraphBuilder::add_through(Proposal proposal) {
  int refused = 0;
  while (length_of(proposal.line) >= kJunctionGap) {
    const std::optional<Crossing> crossing = first_crossing(proposal.line);
    const std::optional<Added> added = add(proposal);
    const double size = crossing ? crossing->station : length_of(proposal.line);
    if (!added) refused += add_parts(proposal, size);
    if (!crossing) break;
    proposal.line = slice(proposal.line, crossing->station, kInfinity);
    if (added && length_of(proposal.line) >= kJunctionGap) {
      proposal.line = shear(proposal.line, metres(knots_[added->end].at), proposal.line.back());
    }
  }
  return refused;
}

int GraphBuilder::remove_dead_end(int knot) {
  const int edge = knots_[knot].edges.front();
  remove_edge(edge);
  return edges_[edge].from == knot ? edges_[edge].to : edges_[edge].from;
}

int GraphBuilder::keep_best_part(const std::function<double(const Edge&)>& worth) {
  std::vector<int> part_of(knots_.size(), -1);
  std::vector<double> totals(knots_.size());
  for (int first = 0; first < count_of(knots_); ++first) {
    for (std::vector<int> open{first}; !open.empty();) {
      const int knot = open.back();
      open.pop_back();
      if (part_of[knot] >= 0) continue;
      part_of[knot] = first;
      for (const int edge : knots_[knot].edges) {
        totals[first] += worth(edges_[edge]);
        open.insert(open.end(), {edges_[edge].from, edges_[edge].to});
      }
    }
  }
  const auto best = std::ranges::max_element(totals) - totals.begin();
  int removed = 0;
  for (int edge = 0; edge < count_of(edges_); ++edge) {
    if (edges_[edge].line.empty() || part_of[edges_[edge].from] == best) continue;
    remove_edge(edge);
    ++removed;
  }
  return removed;
}

}  // namespace cardo
