#include "generate/streets/graph/graph_builder.hpp"

#include <utility>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "geometry/segment.hpp"

namespace cardo {

GraphBuilder::GraphBuilder(const City& city, const Box& area, double crossroads)
    : city_(&city),
      terrain_(&*city.terrain),
      area_(area),
      crossroads_(crossroads),
      sharpest_cosine_(portable::cos(radians(city.recipe.streets.sharpest_junction + 0.5))),
      edge_index_(area, 60) {
  read_reserves();
}

int GraphBuilder::knot_at(Vec2 place) {
  const Point at = snap(place);
  const int knot = knot_index_.number_of(at);
  if (knot == count_of(knots_)) {
    knots_.push_back({at, {}, false, Random("crossroads").chance(key_of(at), crossroads_) ? kMostArms : 3});
    knots_.back().edges.reserve(4);
  }
  return knot;
}

bool GraphBuilder::is_full(Vec2 place) const {
  const int knot = knot_index_.find(snap(place));
  return knot >= 0 && count_of(knots_[knot].edges) >= knots_[knot].most_arms;
}

void GraphBuilder::add_edge(Polyline line, const StreetSpec& spec, bool sealed) {
  for (Vec2& at : line) at = metres(snap(at));
  line.erase(std::ranges::unique(line).begin(), line.end());
  const int edge = count_of(edges_);
  const int from = knot_at(line.front());
  const int to = knot_at(line.back());
  knots_[from].edges.push_back(edge);
  knots_[to].edges.push_back(edge);
  const Box box = bounds_of(line);
  edge_index_.insert(edge, box);
  std::vector<Box> runs(line.size() > 2 * Edge::kRun ? (line.size() - 2) / Edge::kRun + 1 : 0);
  for (int run = 0; run < count_of(runs); ++run) {
    for (int i = run * Edge::kRun; i < std::min((run + 1) * Edge::kRun + 1, count_of(line)); ++i)
      runs[run].include(line[i]);
  }
  edges_.push_back({from, to, std::move(line), spec, sealed, box, std::move(runs)});
}

void GraphBuilder::remove_edge(int edge) {
  std::erase(knots_[edges_[edge].from].edges, edge);
  std::erase(knots_[edges_[edge].to].edges, edge);
  edge_index_.remove(edge, edges_[edge].box);
  edges_[edge].line = Polyline();
}

GraphBuilder::Knot& GraphBuilder::add_sealed(const StreetLine& piece) {
  add_edge(piece.line, piece.spec, true);
  return knots_[edges_.back().from];
}

std::array<Polyline, 2> GraphBuilder::halves_at(const Anchor& anchor) const {
  const Polyline& line = edges_[anchor.edge].line;
  const double station = nearest_station(line, anchor.at);
  Polyline before = slice(line, 0, station);
  Polyline after = slice(line, station, kInfinity);
  // A very short segment has no dependable direction.
  if (before.size() > 2 && distance(before[before.size() - 2], anchor.at) < 2) before.erase(before.end() - 2);
  if (after.size() > 2 && distance(after[1], anchor.at) < 2) after.erase(after.begin() + 1);
  before.back() = after.front() = anchor.at;
  after.back() = line.back();
  return {std::move(before), std::move(after)};
}

int GraphBuilder::realise(const Anchor& anchor) {
  if (anchor.edge >= 0) {
    const StreetSpec spec = edges_[anchor.edge].spec;
    std::array<Polyline, 2> halves = halves_at(anchor);
    remove_edge(anchor.edge);
    for (Polyline& half : halves) add_edge(std::move(half), spec, false);
  }
  return knot_at(anchor.at);
}

std::optional<GraphBuilder::Crossing> GraphBuilder::crossing_of(Vec2 from, Vec2 to, double station) const {
  constexpr double kAtStart = 0.5;
  std::optional<Crossing> first;
  const Box box = Box::between(from, to).grown(0.02);
  edge_index_.for_each_near(Box::between(from, to), [&](int edge) {
    edges_[edge].for_each_segment_in(box, [&](Vec2 a, Vec2 b) {
      const auto share = crossing_share(from, to, a, b);
      if (!share) return;
      // Rounding can make two segments of one line seem to cross, far from either.
      const Vec2 place = mix(from, to, *share);
      if (distance_to_segment(place, a, b) > 0.01) return;
      const double at = station + *share * distance(from, to);
      if (at > kAtStart && (!first || at < first->station)) first = {at, place, edge};
    });
  });
  return first;
}

std::optional<GraphBuilder::Crossing> GraphBuilder::first_crossing(const Polyline& line) const {
  // Most segments meet nothing, which one search of the index shows for several of them.
  constexpr int kRun = 6;
  SmallVector<Vec2, 64> near;
  double station = 0;
  for (int i = 1; i < count_of(line); ++i) {
    if (i % kRun == 1) {
      Box run;
      for (int k = i - 1; k < std::min(i + kRun, count_of(line)); ++k) run.include(line[k]);
      list_segments(run.grown(0.03), near);
    }
    bool may_cross = false;
    for (std::size_t k = 0; k < near.size() && !may_cross; k += 2)
      may_cross = crossing_share(line[i - 1], line[i], near[k], near[k + 1]).has_value();
    if (const auto first = may_cross ? crossing_of(line[i - 1], line[i], station) : std::nullopt) return first;
    station += distance(line[i - 1], line[i]);
  }
  return std::nullopt;
}

std::optional<Vec2> GraphBuilder::nearest_street(Vec2 place, double radius) const {
  std::optional<Vec2> nearest;
  edge_index_.for_each_near(Box::around(place, radius), [&](int edge) {
    if (!edges_[edge].box.meets(Box::around(place, radius))) return;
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

std::vector<GraphBuilder::Anchor> GraphBuilder::anchors_on(int edge, Vec2 place, const Proposal& proposal) const {
  const Edge& met = edges_[edge];
  const double least_gap = junction_gap(proposal.spec);
  std::vector<Anchor> anchors;
  bool crowded = false;
  bool staggers = false;
  for (const int knot : {met.from, met.to}) {
    const double gap = distance(position(knot), place);
    const bool full = count_of(knots_[knot].edges) >= knots_[knot].most_arms;
    crowded = crowded || gap < least_gap;
    staggers = staggers || (full && gap < least_gap);
    if (!full && (gap < std::max(proposal.snap, least_gap) || (met.sealed && crossroads_ < 1)))
      anchors.push_back({position(knot), knot});
  }
  sort_by(anchors,
          [&](const Anchor& anchor) { return distance(anchor.at, place) - (knots_[anchor.knot].preferred ? 9 : 0); });
  if (met.sealed) return anchors;
  if (!crowded) anchors.push_back({metres(snap(place)), -1, edge});
  if (const double size = length_of(met.line); staggers && size > 2 * least_gap + 4) {
    const double station = std::clamp(nearest_station(met.line, place), least_gap + 2, size - least_gap - 2);
    anchors.push_back({metres(snap(pose_at(met.line, station).at)), -1, edge});
  }
  return anchors;
}

std::vector<int> GraphBuilder::knots_near(Vec2 place, double radius) const {
  std::vector<int> near;
  edge_index_.for_each_near(Box::around(place, radius), [&](int edge) {
    if (edges_[edge].line.empty()) return;
    for (const int knot : {edges_[edge].from, edges_[edge].to}) {
      if (knots_[knot].edges[0] == edge && distance(position(knot), place) < radius) near.push_back(knot);
    }
  });
  std::ranges::sort(near, {}, [&](int knot) { return std::pair(distance(position(knot), place), knot); });
  return near;
}

GraphBuilder::Anchor GraphBuilder::start_anchor(const Proposal& proposal) const {
  constexpr double kOnStreet = 0.1;
  const Vec2 place = proposal.line.front();
  if (const int knot = knot_index_.find(snap(place)); knot >= 0 && !knots_[knot].edges.empty())
    return {position(knot), knot};
  Anchor start{metres(snap(place))};
  edge_index_.for_each_near(Box::around(place, kOnStreet), [&](int edge) {
    const Polyline& line = edges_[edge].line;
    if (line.empty() || edges_[edge].box.depth_of(place) < -2 * kOnStreet || distance_to_line(line, place) > kOnStreet)
      return;
    const std::vector<Anchor> anchors = anchors_on(edge, place, proposal);
    // With no room for a junction, the rules refuse a start that lies on a street without joining it.
    if (!anchors.empty()) start = anchors.front();
  });
  return start;
}

std::optional<GraphBuilder::Added> GraphBuilder::add(Proposal proposal) {
  const double least_gap = junction_gap(proposal.spec);
  const auto on_map = [&](Vec2 at) { return std::abs(at.x) + std::abs(at.y) < 1e5; };
  if (proposal.line.size() < 2 || !std::ranges::all_of(proposal.line, on_map) ||
      is_shorter_than(proposal.line, least_gap / 2))
    return std::nullopt;
  const Anchor start = start_anchor(proposal);
  const Vec2 goal = proposal.line.back();
  const Polyline wanted = shear(std::move(proposal.line), start.at, goal);
  const std::optional<Crossing> crossing = first_crossing(wanted);
  const double size = crossing ? crossing->station : length_of(wanted) - proposal.overshoot;
  if (size < least_gap / 2) return std::nullopt;
  const Polyline cut = resample(slice(wanted, 0, size), 10);
  // An arterial's ceiling is low, so it carries on as a collector over steep land.
  const bool too_steep =
      proposal.spec.kind == StreetClass::Arterial && !proposal.spec.given && !can_carry(cut, StreetClass::Arterial, -4);
  if (too_steep) proposal.spec.kind = StreetClass::Collector;

  std::vector<Anchor> ends;
  if (crossing) {
    ends = anchors_on(crossing->edge, crossing->at, proposal);
  } else {
    for (const int knot : knots_near(cut.back(), proposal.snap)) ends.push_back({position(knot), knot});
  }
  if (!crossing && !proposal.must_join) ends.push_back({metres(snap(cut.back()))});
  for (const Anchor& end : ends) {
    if (distance(start.at, end.at) < least_gap || (end.edge >= 0 && end.edge == start.edge)) continue;
    Polyline line = shear(cut, start.at, end.at);
    if (!is_sound(line, start, end, proposal)) continue;
    realise(start);
    const Added added{realise(end), end.joins(), unit(line.back() - line[line.size() - 2])};
    add_edge(std::move(line), proposal.spec, false);
    return added;
  }
  return std::nullopt;
}

int GraphBuilder::add_parts(Proposal proposal, double size) {
  constexpr double kPart = 120;
  const int parts = floor_to_int(size / kPart);
  size -= std::exchange(proposal.overshoot, 0) * (size < length_of(proposal.line) ? 0 : 1);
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
  const double least = junction_gap(proposal.spec) + proposal.overshoot;
  // A long line is taken up a stretch at a time, or each crossing would cost its whole length.
  constexpr std::ptrdiff_t kStretch = 400;
  const Polyline whole = std::exchange(proposal.line, {});
  auto rest = whole.begin();
  const auto take_up = [&] {
    const auto end = rest + std::min(kStretch, whole.end() - rest);
    proposal.line.insert(proposal.line.end(), std::exchange(rest, end), end);
  };
  int refused = 0;
  for (take_up(); !is_shorter_than(proposal.line, least);) {
    const std::optional<Crossing> crossing = first_crossing(proposal.line);
    if (rest != whole.end() && (!crossing || crossing->station > length_of(proposal.line) - 400)) {
      take_up();
      continue;
    }
    const bool ends_at_boundary = crossing && edges_[crossing->edge].sealed;
    const std::optional<Added> added = add(proposal);
    const double size = crossing ? crossing->station : length_of(proposal.line);
    if (!added) refused += add_parts(proposal, size);
    if (!crossing || ends_at_boundary) break;
    proposal.line = slice(proposal.line, crossing->station, kInfinity);
    if (added && !is_shorter_than(proposal.line, least)) {
      proposal.line = shear(subdivide(proposal.line, 11), position(added->end), proposal.line.back());
    }
  }
  return refused;
}

int GraphBuilder::knot_on(int edge, Vec2 place, double snap) {
  for (const int knot : {edges_[edge].from, edges_[edge].to}) {
    if (distance(position(knot), place) < snap) return knot;
  }
  return realise({metres(cardo::snap(place)), -1, edge});
}

int GraphBuilder::remove_dead_end(int knot) {
  const int edge = knots_[knot].edges.front();
  remove_edge(edge);
  return edges_[edge].from == knot ? edges_[edge].to : edges_[edge].from;
}

}  // namespace cardo
