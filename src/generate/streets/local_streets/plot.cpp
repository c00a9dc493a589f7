#include "generate/streets/local_streets/plot.hpp"

#include "base/lists.hpp"

namespace cardo {

Plot::Plot(const Cell& cell, const City& city, const StreetStyle& style, const PatternMaps& maps, Random random)
    : cell_(&cell),
      city_(&city),
      style_(&style),
      maps_(&maps),
      random_(random),
      outline_(cell.outline.begin(), cell.outline.end()),
      builder_(city, bounds_of(cell.outline[0]), style.crossroads),
      parks_(city.districts->parks_near(bounds_of(cell.outline[0]).grown(900))) {
  for (const BoundaryStretch& boundary : cell.boundary) {
    GraphBuilder::Knot& start = builder_.add_sealed(boundary.piece);
    // A slot that may not be a crossroads belongs to one side.
    const bool shared = start.most_arms > 3;
    start.preferred = shared ? boundary.starts_preferred : boundary.owns_start;
    if ((!shared && !boundary.owns_start) || boundary.piece.spec.roundabout) start.most_arms = 2;
  }
}

bool Plot::holds(Vec2 place) const {
  return std::ranges::count_if(outline_, [&](const LongRing& ring) { return ring.contains(snap(place)); }) % 2 == 1;
}

std::optional<Vec2> Plot::root() const {
  if (!style_->root) return std::nullopt;
  const Vec2 at(style_->root->x, style_->root->y);
  return holds(at) ? std::optional(at) : std::nullopt;
}

Vec2 Plot::block_at(Vec2 place) const { return city_->districts->at(place).block * style_->block_size; }

bool Plot::wants_streets(Vec2 place) const { return city_->districts->in_town(place) && !is_in_park(parks_, place); }

std::vector<Vec2> Plot::open_places() const {
  std::vector<Vec2> places = grid_inside(cell_->outline, kProbeSpacing);
  std::erase_if(places, [&](Vec2 at) {
    return !wants_streets(at) || city_->terrain->shore.at(at) < 15 || city_->districts->clearance_at(at) < 15;
  });
  return places;
}

std::optional<Vec2> Plot::barest_of(const std::vector<Vec2>& places, double bare) const {
  constexpr double kBareEnough = 110;
  Vec2 middle(0);
  for (const Vec2 at : places) middle += at / Vec2(count_of(places));
  std::optional<Vec2> best;
  double highest = -kInfinity;
  for (const Vec2 at : places) {
    const double handicap = 0.05 * distance(at, middle) + 250 * city_->terrain->slope_at(at);
    if (kBareEnough - handicap <= highest) continue;
    const std::optional<Vec2> street = builder_.nearest_street(at, std::max(bare, kBareEnough));
    const double room = std::min(street ? distance(*street, at) : kInfinity, 2 * city_->terrain->shore.at(at));
    if (room < bare || std::min(room, kBareEnough) - handicap <= highest) continue;
    highest = std::min(room, kBareEnough) - handicap;
    best = at;
  }
  return best;
}

bool Plot::is_on_main_road(int knot) const {
  return std::ranges::any_of(builder_.knots()[knot].edges, [&](int edge) { return builder_.edges()[edge].sealed; });
}

Proposal Plot::proposal(Polyline line, double overshoot) const {
  const double width = std::min(block_at(line.front()).y, 80.0);
  return {std::move(line), {.width = style_->width}, 0.36 * width, 0.42 * width, 0.58 * width, overshoot};
}

Plot::Added Plot::add(const Proposal& proposal) {
  const Districts& districts = city_->districts;
  const double size = length_of(proposal.line) - proposal.overshoot;
  if (size <= 0 || !districts.in_town(pose_at(proposal.line, 0.6 * size).at)) return std::nullopt;
  // A street from a main road could as well head into the next cell.
  if (!holds(pose_at(proposal.line, 5).at)) return std::nullopt;
  for (const Park& park : parks_) {
    if (distance(park.centre, proposal.line[0]) > park.radius + size + 1) continue;
    const auto in_park = [&](Vec2 at) { return distance(at, park.centre) < park.radius; };
    if (std::ranges::any_of(subdivide(slice(proposal.line, 0, size), 11), in_park)) return std::nullopt;
  }
  return builder_.add(proposal);
}

void Plot::add_cut(Vec2 from, Vec2 to, double reach) {
  constexpr double kProbe = 12;
  const Pose line{from, unit(to - from)};
  const double size = distance(from, to);
  const auto is_open = [&](double station) {
    const Vec2 at = line.offset(station, 0);
    return wants_streets(at) && city_->terrain->waterfront.at(at) > 20 && city_->districts->clearance_at(at) > 20 &&
           city_->bounds().depth_of(at) > 30;
  };
  // Each piece runs from the street behind a probe to the one ahead of it, or else to the end of the open land.
  for (double probe = std::min(size / 2, 2 * kProbe); probe < std::max(size - 2 * kProbe, size / 2 + 1);) {
    const Vec2 at = line.offset(probe, 0);
    if (!is_open(probe) || !holds(at) || builder_.nearest_street(at, 2)) {
      probe += kProbe;
      continue;
    }
    Interval open{probe, probe};
    while (open.low > 0 && probe - open.low < 150 && is_open(open.low - kProbe)) open.low -= kProbe;
    while (open.high < size && open.high - probe < 700 && is_open(open.high + kProbe)) open.high += kProbe;
    const auto behind = builder_.first_crossing({at, line.offset(open.low - reach, 0)});
    const auto ahead = builder_.first_crossing({at, line.offset(open.high + reach, 0)});
    const Vec2 start = behind ? behind->at : line.offset(open.low, 0);
    const Vec2 end = ahead ? ahead->at : line.offset(open.high, 0);
    Proposal cut = proposal(resample({start, end + line.heading * (ahead ? 2.0 : 0.0)}, 10));
    // The longer a cut, the further its ends can move without turning it much.
    cut.snap = std::clamp(0.27 * distance(start, end), cut.snap, 1.4 * cut.snap);
    if (distance(start, end) > 2 * kProbe) builder_.add_through(cut);
    probe = std::max(probe, dot(end - from, line.heading)) + 2 * kProbe;
  }
}

void Plot::open_onto_main_roads(double reach) {
  for (const BoundaryStretch& boundary : cell_->boundary) {
    const Pose start{boundary.piece.line[0], left_of(pose_at(boundary.piece.line, 0).heading)};
    const auto is_junction = [&](int knot) { return is_on_main_road(knot) && builder_.knots()[knot].edges.size() > 2; };
    if (!wants_streets(start.at) ||
        std::ranges::any_of(builder_.knots_near(start.at, 1.05 * block_at(start.at).x), is_junction))
      continue;
    Proposal link = proposal({start.at, start.offset(reach, 0)});
    link.must_join = true;
    if (const auto met = builder_.first_crossing(link.line); met && holds(start.offset(8, 0))) {
      link.line.back() = met->at + start.heading;
      add(link);
    }
  }
}

double Plot::dead_end_chance(Vec2 place) const {
  const double kept = style_->dead_ends;
  return city_->districts->zone_at(place) >= Zone::Industrial ? 2 * kept : kept * kept * kept;
}

bool Plot::join_ahead(int knot, double reach) {
  constexpr double kConeCosine = 0.966;
  const Pose end{builder_.position(knot), builder_.heading_at_end(knot)};
  const auto join = [&](Vec2 goal) {
    Proposal link = proposal({end.at, goal}, 0);
    link.must_join = true;
    const std::optional<GraphBuilder::Crossing> crossing = builder_.first_crossing(link.line);
    if (crossing) link.overshoot = std::max(0.0, distance(end.at, goal) - crossing->station - 1);
    if (!crossing) link.snap = 1;
    return add(link).has_value();
  };
  for (const int other : builder_.knots_near(end.at, reach)) {
    const Vec2 goal = builder_.position(other);
    if (other != knot && dot(unit(goal - end.at), end.heading) > kConeCosine && join(goal)) return true;
  }
  return join(end.offset(reach, 0));
}

void Plot::resolve_dead_ends(double reach) {
  const auto is_loose = [&](int knot) { return builder_.knots()[knot].edges.size() == 1 && !is_on_main_road(knot); };
  const auto is_wanted = [&](int knot) {
    const Vec2 at = builder_.position(knot);
    return random_.with("dead end").chance(key_of(snap(at)), dead_end_chance(at) * (reach > 0 ? 0.3 : 1)) &&
           !is_in_park(parks_, at, 50);
  };
  for (int knot = 0; reach > 0 && knot < count_of(builder_.knots()); ++knot) {
    if (is_loose(knot) && !is_wanted(knot)) join_ahead(knot, reach);
  }
  for (int first = 0; first < count_of(builder_.knots()); ++first) {
    for (int knot = first; is_loose(knot) && !is_wanted(knot);) {
      // A street that could join nothing still serves the land along it.
      const Vec2 at = builder_.position(knot);
      const bool serves = city_->districts->rank.at(at) < 0.9 && !is_in_park(parks_, at, 50);
      if (reach > 0 && serves && random_.with("stranded").chance(key_of(snap(at)), 1.5 * style_->dead_ends)) break;
      knot = builder_.remove_dead_end(knot);
    }
  }
}

}  // namespace cardo
