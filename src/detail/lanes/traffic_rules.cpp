#include "detail/lanes/traffic_rules.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "detail/lanes/turn_rules.hpp"
#include "model/derived/driving_side.hpp"

namespace cardo {
namespace {

/// Metres beyond the room for turns at its ends that a street needs for lanes of its own.
constexpr double kRoomForLanes = 9;
/// A node of two roads is part of a junction if it is within so many metres of the paving across it.
constexpr double kApron = 8;
/// A mapped signal or sign may stand so far before its junction.
constexpr double kTagReach = 22;
/// No rule looks further along a road.
constexpr double kLongestRun = 70;

/// The least is the most important.
int rank_of(const Street& street) {
  if (street.roundabout) return -1;
  if (street.ramp) return 3;
  return std::array{1, 2, 3, 0, 4, 5}.at(static_cast<int>(street.kind));
}

}  // namespace

std::vector<Arm> TrafficRules::run_from(Arm arm) const {
  std::vector<Arm> run{arm};
  for (double size = 0;;) {
    size += web_.length_of(run.back());
    if (size >= kLongestRun) break;
    const std::vector<Arm>& next = web_.roads_after(run.back());
    if (next.size() != 2) break;
    const Arm onward = next[next[0] == run.back().reversed() ? 1 : 0];
    if (onward.street == arm.street) break;
    run.push_back(onward);
  }
  return run;
}

bool TrafficRules::is_inner(int street) {
  const auto [known, is_new] = inner_.try_emplace(street, false);
  const double size = web_.length_of({street});
  if (!is_new || size > kLongestRun / 1.5 || is_motorway(web_[{street}])) return known->second;
  double whole = -size;
  // The two halves of a real dual carriageway share their junctions.
  double needed = kRoomForLanes + (web_[{street}].imported && web_[{street}].one_way ? kApron : 0);
  for (const Arm arm : {Arm{street, false}, Arm{street, true}}) {
    const std::vector<Arm> run = run_from(arm);
    double reach = 0;
    for (const Arm part : run) reach += web_.length_of(part);
    const Arm last = run.back().reversed();
    double widest = 0;
    double room = -kInfinity;
    for (const Arm other : web_.roads_at(last)) {
      const double own = room_to_turn(web_, last, other);
      if (web_.roads_at(last).size() > 2) room = std::max(room, own);
      if (own > 0) widest = std::max(widest, web_[other].section.width);
    }
    if (room >= 0 && web_.roads_at(arm).size() == 2 && reach < widest / 2 + kApron) known->second = true;
    whole += reach;
    needed += room;
  }
  // Traffic waits on even a short stretch of a roundabout.
  if (whole < needed && !web_[{street}].roundabout) known->second = true;
  return known->second;
}

const TrafficRules::Crossroads& TrafficRules::crossroads_at(Arm arm) {
  if (const auto known = crossroads_.find(web_.start_of(arm)); known != crossroads_.end()) return *known->second;
  const auto made = std::make_shared<Crossroads>();
  made->first = web_.start_of(arm);
  for (std::vector<Arm> open{arm}; !open.empty();) {
    const Arm at = open.back();
    open.pop_back();
    if (!crossroads_.try_emplace(web_.start_of(at), made).second) continue;
    made->first = std::min(made->first, web_.start_of(at));
    for (const Arm road : web_.roads_at(at)) {
      (is_inner(road.street) ? made->inner : made->mouths).push_back(road);
      if (is_inner(road.street)) open.push_back(road.reversed());
    }
  }
  sort_by(made->mouths, [&](Arm mouth) { return web_[mouth].id / 2 * 2 + static_cast<Id>(mouth.backwards); });
  made->has_signals = needs_signals(*made);
  made->priority = priority_at(*made);
  return *made;
}

bool TrafficRules::is_tagged(Arm mouth, TrafficTag::Kind kind, double reach) const {
  const Vec2 node = metres(web_.start_of(mouth));
  const std::vector<Arm> run = run_from(mouth);
  const Vec2 next = metres(web_.start_of(run.back().reversed()));
  const bool has_next = web_.roads_after(run.back()).size() > 2;
  for (const Arm arm : run) {
    for (const TrafficTag& tag : web_[arm].traffic_tags) {
      const double gap = distance(metres(tag.points[0]), node);
      if (tag.kind == kind && gap <= reach && (!has_next || gap <= distance(metres(tag.points[0]), next))) return true;
    }
  }
  return false;
}

bool TrafficRules::is_mapped(const Crossroads& crossroads, bool RealPlace::* has_any) const {
  const std::optional<RealPlace>& real = web_.land().terrain->real;
  return real && (*real).*has_any &&
         std::ranges::any_of(crossroads.mouths, [&](Arm mouth) { return web_[mouth].imported; });
}

bool TrafficRules::needs_signals(const Crossroads& crossroads) {
  const std::vector<Arm>& mouths = crossroads.mouths;
  const auto count = [&](const auto& test) { return std::ranges::count_if(mouths, test); };
  if (is_mapped(crossroads, &RealPlace::has_signals)) {
    const auto has_signal = [&](double reach) {
      return [this, reach](Arm arm) { return is_tagged(arm, TrafficTag::Kind::Signal, reach); };
    };
    if (!crossroads.inner.empty() || mouths.size() > 2)
      return count(has_signal(kTagReach)) > 0 || std::ranges::any_of(crossroads.inner, has_signal(kApron));
    // Lights for people alone, unless they are those of a junction near by.
    const auto leads_to_junction = [&](Arm mouth) {
      const Arm last = run_from(mouth).back().reversed();
      return web_.roads_at(last).size() > 2 &&
             distance(metres(web_.start_of(last)), metres(crossroads.first)) < kTagReach + kApron;
    };
    return mouths.size() == 2 && has_signal(1)(mouths[0]) && count(leads_to_junction) == 0;
  }
  const auto roads = count([&](Arm mouth) { return web_[mouth].kind < StreetClass::Alley; });
  const auto mains = count([&](Arm mouth) { return is_major(web_[mouth].kind); });
  const auto arrivals = count([&](Arm mouth) { return flows_.runs_along(mouth.reversed()); });
  const auto has_none = [&](Arm arm) {
    return web_[arm].roundabout || (web_[arm].kind == StreetClass::Highway && !web_[arm].ramp);
  };
  if (count([&](Arm mouth) { return web_[mouth].ramp; }) == roads) return false;
  const Zone zone = web_.land().districts->zone_at(metres(crossroads.first));
  if (roads < 3 || arrivals < 2 || zone == Zone::Countryside || count(has_none) > 0 ||
      std::ranges::any_of(crossroads.inner, has_none))
    return false;
  return mains > 2 || (roads > 3 && (zone == Zone::Commercial || (zone == Zone::Mixed && mains > 0)));
}

std::array<int, 2> TrafficRules::priority_at(const Crossroads& crossroads) {
  std::array<int, 2> best{-1, -1};
  double least = kInfinity;
  for (const Arm from : crossroads.mouths) {
    for (const Arm to : crossroads.mouths) {
      if (from == to || !flows_.runs_along(from.reversed()) || !flows_.runs_along(to)) continue;
      const double cost =
          3 * (rank_of(web_[from]) + rank_of(web_[to])) + dot(web_.heading_of(from), web_.heading_of(to));
      if (cost >= least) continue;
      least = cost;
      best = {from.street, to.street};
    }
  }
  return best;
}

bool TrafficRules::gives_way(Arm mouth, const Crossroads& crossroads) const {
  const Street& street = web_[mouth];
  if (crossroads.mouths.size() < 3 || street.roundabout) return false;
  // A slip road runs on into a lane of its own.
  if (std::ranges::any_of(crossroads.mouths, [&](Arm arm) { return is_motorway(web_[arm]) && !web_[arm].ramp; }))
    return false;
  const auto is_ring = [&](Arm arm) { return web_[arm].roundabout; };
  if (std::ranges::any_of(crossroads.mouths, is_ring) || std::ranges::any_of(crossroads.inner, is_ring)) return true;
  if (is_tagged(mouth, TrafficTag::Kind::GiveWay, kTagReach) && !is_tagged(mouth, TrafficTag::Kind::GiveWay, 0.1))
    return true;
  if (crossroads.priority[0] < 0 || std::ranges::count(crossroads.priority, mouth.street) > 0) return false;
  // Quiet streets meet with no signs.
  const Street& first = web_[{crossroads.priority[0]}];
  return is_major(first.kind) || rank_of(first) < rank_of(street);
}

bool TrafficRules::has_crossing(Arm arm, const Crossroads& crossroads, LaneControl control) {
  const Street& street = web_[arm];
  const bool is_plain = web_.roads_at(arm).size() < 3;
  if (street.section.left == Sidewalk::Barred && street.section.right == Sidewalk::Barred) return false;
  if (is_mapped(crossroads, &RealPlace::has_crossings)) {
    const Vec2 node = metres(web_.start_of(arm));
    return std::ranges::any_of(street.traffic_tags, [&](const TrafficTag& tag) {
      const double gap = distance(metres(tag.points[0]), node);
      const bool is_at_far_end = tag.points[0] == web_.start_of(arm.reversed());
      return tag.kind == TrafficTag::Kind::Crossing && (is_plain ? gap < 1 : gap < 15 && !is_at_far_end);
    });
  }
  const auto roads =
      std::ranges::count_if(crossroads.mouths, [&](Arm mouth) { return web_[mouth].kind < StreetClass::Alley; });
  if (roads < 3 || is_inner(arm.street) || street.kind > StreetClass::Local || street.roundabout) return false;
  const Zone zone = web_.land().districts->zone_at(metres(crossroads.first));
  return crossroads.has_signals || zone == Zone::Commercial || (zone == Zone::Mixed && control != LaneControl::None);
}

void TrafficRules::add_ways_out(std::vector<Arm>& way, std::vector<Arm>& mouths) {
  constexpr std::size_t kLongestWay = 9;
  for (const Arm next : web_.roads_after(way.back())) {
    if (std::ranges::count(way, next.street, &Arm::street) > 0 || !flows_.runs_along(next)) continue;
    way.push_back(next);
    if (!is_inner(next.street)) {
      if (std::ranges::count(mouths, next) == 0 && !is_forbidden(web_, way)) mouths.push_back(next);
    } else if (way.size() < kLongestWay) {
      add_ways_out(way, mouths);
    }
    way.pop_back();
  }
}

EndRule TrafficRules::rule_at(Arm arm) {
  const Crossroads& crossroads = crossroads_at(arm);
  EndRule rule{.is_junction = crossroads.mouths.size() > 2};
  const bool arrives = !is_inner(arm.street) && flows_.runs_along(arm.reversed());
  if (arrives && gives_way(arm, crossroads)) rule.control = LaneControl::GiveWay;
  if (crossroads.has_signals) rule.control = LaneControl::Signal;
  rule.has_crossing = has_crossing(arm, crossroads, rule.control);
  rule.meets_two_way =
      std::ranges::any_of(crossroads.mouths, [&](Arm mouth) { return flows_.of(mouth.street) == Flow::Both; });
  if (!arrives || !rule.is_junction) return rule;

  std::vector<Arm> way{arm.reversed()};
  std::vector<Arm> ahead;
  add_ways_out(way, ahead);
  const std::vector<int> turns = turns_onto(web_, arm.reversed(), ahead);
  const Street& street = web_[arm];
  const bool may_widen = crossroads.has_signals && is_major(street.kind) && !street.imported && !street.bridge &&
                         !street.section.tramway && flows_.of(arm.street) == Flow::Both;
  for (int i = 0; i < count_of(ahead); ++i) {
    rule.turns |= turns[i];
    rule.wants_pocket = rule.wants_pocket || (may_widen && is_major(web_[ahead[i]].kind) &&
                                              turns[i] == offside_turn(keeps_left(web_.land())));
  }
  rule.wants_pocket = rule.wants_pocket && (rule.turns & kStraightOn) != 0;
  return rule;
}

StreetRule TrafficRules::of(int street) {
  if (web_[{street}].kind == StreetClass::Path) return {};
  return {flows_.of(street), is_inner(street), {rule_at({street, false}), rule_at({street, true})}};
}

std::vector<int> TrafficRules::streets_round(const std::vector<int>& streets) {
  std::vector<Arm> ends;
  for (const int street : streets) {
    for (const Arm end : {Arm{street, false}, Arm{street, true}}) {
      for (const Arm road : web_.roads_at(end)) {
        ends.push_back(road);
        // A change at one end of a short road may join the other to it, or part them.
        for (const Arm part : web_.length_of(road) < kLongestRun ? run_from(road) : std::vector<Arm>())
          ends.push_back(part.reversed());
      }
    }
  }
  std::vector<int> found;
  for (const Arm end : ends) {
    for (const std::vector<Arm>* arms : {&crossroads_at(end).mouths, &crossroads_at(end).inner}) {
      for (const Arm arm : *arms) found.push_back(arm.street);
    }
  }
  return each_once(std::move(found));
}

}  // namespace cardo
