#include "generate/streets/main_roads/road_planner.hpp"

#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kWaterfrontSetback = 27;

}  // namespace

RoadPlanner::RoadPlanner(const City& city, Random random, Context& context)
    : city_(&city),
      random_(random),
      rim_(city.terrain->province ? Province::kRim + 25 : kExitRun),
      builder_(city, city.bounds()),
      router_(city, random, context) {
  turn_to(city.districts->sites.centre);
}

void RoadPlanner::turn_to(Vec2 centre) {
  centre_ = centre;
  rivals_.clear();
  for (const Vec2 other : city_->districts->centres()) {
    if (other != centre && distance(other, centre) <= 9000)
      rivals_.push_back({mix(centre, other, 0.5), unit(centre - other)});
  }
}

double RoadPlanner::depth_in_own_land(Vec2 place) const {
  double least = kInfinity;
  for (const Pose& border : rivals_) least = std::min(least, dot(place - border.at, border.heading));
  return least;
}

bool RoadPlanner::is_open_land(Vec2 place) const {
  return city_->terrain->shore.at(place) > 22 && city_->districts->clearance_at(place) > 30 &&
         city_->bounds().depth_of(place) >= rim_ - 1;
}

void RoadPlanner::lay(const Polyline& line, StreetClass kind) {
  check_cancel();
  const std::size_t before = builder_.edges().size();
  refusals_ += builder_.add_through({subdivide(line, 11), {kind}, 30, 40});
  for (std::size_t i = before; i < builder_.edges().size(); ++i) {
    if (!builder_.edges()[i].line.empty()) router_.avoid(builder_.edges()[i].line);
  }
}

void RoadPlanner::lay_in_town(const Polyline& line, StreetClass kind, double last_rank, double own) {
  constexpr double kLeastLength = 70;
  // Only a road that runs the length of the map goes to its edge.
  const double rim = last_rank == kInfinity && !city_->terrain->province ? -0.001 : rim_;
  Polyline run;
  const auto finish = [&] {
    while (!run.empty() && city_->terrain->shore.at(run.back()) < 16) run.pop_back();
    if (run.size() >= 2 && length_of(run) > kLeastLength) lay(run, kind);
    run.clear();
  };
  for (const Vec2 at : subdivide(line, 10)) {
    const double shore = city_->bounds().depth_of(at) < rim ? -kInfinity : city_->terrain->shore.at(at);
    if (shore < -90 || city_->districts->rank.at(at) > last_rank || city_->districts->clearance_at(at) < 20 ||
        (own > -kInfinity && depth_in_own_land(at) < own)) {
      finish();
    } else if (!run.empty() || shore >= 16) {
      run.push_back(at);
    }
  }
  finish();
}

Polyline RoadPlanner::smoothed(const Polyline& legs, StreetClass kind) const {
  Polyline line;
  for (const int passes : {50, 18, 6}) {
    line = smooth(resample(legs, 8), passes);
    if (builder_.can_carry(line, kind)) break;
  }
  for (int end = 0; end < 2; ++end) {
    line = reversed(line);
    if (city_->bounds().depth_of(line[0]) > 0.001) continue;
    const Vec2 inward = inward_at(line[0]);
    for (int i = 1; i < std::min(9, count_of(line) - 1); ++i) {
      line[i] = mix(line[0] + inward * dot(line[i] - line[0], inward), line[i], smoothstep(3, 9, i));
    }
  }
  return line;
}

Vec2 RoadPlanner::inward_at(Vec2 edge) const {
  const Vec2 share = edge / city_->bounds().high;
  return std::abs(share.x) > std::abs(share.y) ? Vec2(share.x > 0 ? -1 : 1, 0) : Vec2(0, share.y > 0 ? -1 : 1);
}

void RoadPlanner::lay_waterfronts() {
  const auto wanted = [&](Vec2 at) {
    return city_->districts->rank.at(at) < 0.9 && city_->districts->clearance_at(at) > 20 &&
           city_->bounds().depth_of(at) >= rim_;
  };
  for (const Polyline& outline : outlines_below(city_->terrain->waterfront, kWaterfrontSetback)) {
    for (const Polyline& run : runs_where(outline, wanted, 200)) {
      lay(smooth(resample(run, 8), 16), StreetClass::Collector);
    }
  }
}

std::optional<Vec2> RoadPlanner::exit_towards(Vec2 start, double angle, double spread) const {
  const Box& bounds = city_->bounds();
  std::optional<Vec2> best;
  double least = kInfinity;
  for (int i = -8; i <= 8; ++i) {
    const Vec2 heading = direction_at(angle + spread * i / 8);
    const Vec2 room = (bounds.high - centre_ * sign(heading)) / max(abs(heading), Vec2(1e-9));
    const Vec2 edge = metres(snap(bounds.nearest(centre_ + heading * (std::min(room.x, room.y) + 0.01))));
    const Vec2 inside = edge + inward_at(edge) * kExitRun;
    if (city_->terrain->shore.at(edge) < 40 || !is_open_land(inside) || builder_.nearest_street(inside, 120)) continue;
    const double climb = std::abs(city_->terrain->height.at(edge) - city_->terrain->height.at(centre_));
    if (climb > 0.1 * distance(edge, centre_)) continue;
    const Polyline way = resample({start, edge}, 20);
    const auto wet = std::ranges::count_if(way, [&](Vec2 at) { return city_->terrain->shore.at(at) < 0; });
    const double cost = square(i / 8.0) + 0.25 * static_cast<double>(wet) + 25 * climb / distance(edge, centre_) +
                        12 * std::abs(city_->terrain->height.at(edge) - city_->terrain->height.at(inside)) / kExitRun;
    if (cost < least) {
      least = cost;
      best = edge;
    }
  }
  return best;
}

Polyline RoadPlanner::legs_outwards(Vec2 start, double angle, double spread, StreetClass kind) {
  if (exits_ < city_->recipe.streets.exits && !city_->terrain->province && rivals_.empty()) {
    if (const std::optional<Vec2> exit = exit_towards(start, angle, spread)) {
      Polyline legs = router_.route(start, *exit + inward_at(*exit) * kExitRun, kind);
      if (!legs.empty()) {
        ++exits_;
        legs.push_back(*exit);
        return legs;
      }
    }
  }
  Vec2 last = start;
  for (Vec2 at = start;
       city_->bounds().contains(at) && city_->districts->rank.at(at) < 1.1 && depth_in_own_land(at) > 0;
       at += direction_at(angle) * 4.0) {
    if (city_->terrain->shore.at(at) > 30 && city_->terrain->slope_at(at) > 0.3) break;
    if (is_open_land(at)) last = at;
  }
  return distance(start, last) > 30 ? router_.route(start, last, kind) : Polyline{};
}

void RoadPlanner::lay_exits() {
  const int wanted = city_->terrain->province ? 0 : city_->recipe.streets.exits;
  // Exits belong to the whole map.
  const std::vector<Pose> rivals = std::exchange(rivals_, {});
  const double first = random_.range("exits", 0, 2 * kPi);
  for (int i = 0; i < wanted; ++i) {
    const Vec2 heading = direction_at(first + 2 * kPi * i / wanted);
    std::optional<Pose> start;
    double furthest = 0;
    for (int knot = 0; knot < count_of(builder_.knots()); ++knot) {
      const Vec2 at = builder_.position(knot);
      const std::size_t arms = builder_.knots()[knot].edges.size();
      if (arms == 0) continue;
      const Pose onward{at, arms == 1 ? builder_.heading_at_end(knot) : unit(at - centre_)};
      const double score =
          dot(at - centre_, heading) - std::abs(cross(heading, at - centre_)) + 100 * dot(onward.heading, heading);
      if (score <= furthest || !is_open_land(onward.offset(50, 0)) || builder_.nearest_street(onward.offset(50, 0), 35))
        continue;
      furthest = score;
      start = onward;
    }
    if (!start) continue;
    Polyline legs =
        legs_outwards(start->offset(50, 0), angle_between({1, 0}, start->at - centre_), 0.3, StreetClass::Collector);
    if (legs.empty()) continue;
    legs.insert(legs.begin(), start->at);
    lay(smoothed(legs, StreetClass::Collector), StreetClass::Collector);
  }
  rivals_ = rivals;
}

}  // namespace cardo
