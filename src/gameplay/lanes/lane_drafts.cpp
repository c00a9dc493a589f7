#include "gameplay/lanes/lane_drafts.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "detail/lanes/turn_rules.hpp"
#include "gameplay/lanes/trajectory.hpp"
#include "gameplay/lanes/turn_fitting.hpp"

namespace cardo {
namespace {

bool is_on_a_road(const Roadway& way, Interval along) {
  for (int i = 0; i < way.road_count(); ++i) {
    if (along.high > way.road(i).low + 0.02 && along.low < way.road(i).high - 0.02) return true;
  }
  return false;
}

Interval grown(Interval range, double margin) { return {range.low - margin, range.high + margin}; }

}  // namespace

LaneDrafts::LaneDrafts(const CityDetail& detail, DeadEnds dead_ends)
    : detail_(&detail),
      web_(detail.city),
      roadways_(detail, dead_ends),
      sweeps_(part_lanes(roadways_, detail)),
      widenings_(2 * roadways_.list().size()) {
  constexpr int kMostDrafts = 8;
  for (int draft = 1;; ++draft) {
    draft_lanes();
    for (const Departure& departure : departures_) add_lawful_turns(departure);
    bool has_changed = false;
    for (const auto& [roadway, along] : wanted_gaps_)
      has_changed = (draft < kMostDrafts && roadways_.add_gap(roadway, along)) || has_changed;
    if (!part_loops() && !has_changed) break;
  }
  if (dead_ends == DeadEnds::Kept) return;
  free_trapped(false);
  free_trapped(true);
  drop_needless_turns();
}

bool LaneDrafts::part_loops() {
  constexpr double kShortestLoop = 30;
  const std::vector<int> junctions = roadways_.junction_of_places();
  std::vector<std::pair<int, Interval>> loops;
  for (int index = 0; index < count_of(roadways_.list()); ++index) {
    const Roadway& way = roadways_[index];
    for (int i = 0; i < way.road_count(); ++i) {
      if (junctions[way.gaps[i].place] == junctions[way.gaps[i + 1].place]) loops.emplace_back(index, way.road(i));
    }
  }
  for (const auto& [index, along] : loops) {
    const double middle = (along.low + along.high) / 2;
    roadways_.add_gap(index, along.high - along.low < kShortestLoop ? along : grown({middle, middle}, 1));
  }
  return !loops.empty();
}

void LaneDrafts::draft_lanes() {
  first_departures_.clear();
  departures_.clear();
  lanes_.clear();
  turns_.clear();
  wanted_gaps_.clear();
  for (int index = 0; index < count_of(roadways_.list()); ++index) {
    check_cancel();
    const Roadway& way = roadways_[index];
    first_departures_.push_back(count_of(departures_));
    for (int i = 0; i < 2 * way.road_count(); ++i) {
      const RoadRun run{{index, i % 2 == 1}, i / 2};
      const Interval along = way.road(run.road);
      const CrossSection& across = way.across_at(along.low + 1);
      const int count = across.count_of(run.run.backwards);
      departures_.push_back(
          {run, count_of(lanes_), count, count > 0 ? movements_from(run, roadways_, web_) : std::vector<Movement>()});
      const std::array is_open{way.exits[0] && along.low == 0, way.exits[1] && along.high == way.length};
      for (int lane = 0; lane < count; ++lane) {
        const Alignment line =
            offset(slice(way.axis, along.low, along.high), across.middle_of(run.run.backwards, lane));
        lanes_.push_back(
            {run, lane, run.run.backwards ? reversed(line) : line, is_open.at(i % 2), is_open.at(1 - i % 2)});
      }
    }
  }
}

const LaneDrafts::Departure& LaneDrafts::departure_of(RoadRun run) const {
  return departures_[first_departures_[run.run.roadway] + 2 * run.road + (run.run.backwards ? 1 : 0)];
}

const LaneDrafts::Fit& LaneDrafts::fit_of(int from, int to, const Movement& movement,
                                          std::optional<Carriageway>& carriageway) {
  const Pose start = lanes_[from].line.back().end();
  const Pose end = lanes_[to].line.front().start;
  const auto [entry, is_new] = fits_.try_emplace({snap(start.at), snap(end.at)});
  Fit& fit = entry->second;
  if (!is_new) return fit;
  check_cancel();
  if (!carriageway) carriageway.emplace(movement, roadways_, *detail_);
  Alignment line = fit_turn(start, end, lanes_[from].index, movement, roadways_, *carriageway);
  if (line.empty()) return fit;
  fit.holds_heavy = carriageway->holds(line, kHeavyOutline, 0.45);
  fit.path = trajectory_of(std::move(line), carriageway->streets(), *detail_);
  fit.touches = sweeps_.index.touches_of(sweep_of(fit.path, lanes_[from].line, lanes_[to].line, kCarOutline));
  std::erase_if(fit.touches, [&](const Touch& touch) {
    const auto is = [&](int lane) {
      return sweeps_.owners[touch.owner].run == lanes_[lane].of.run &&
             sweeps_.owners[touch.owner].index == lanes_[lane].index;
    };
    return (is(from) && touch.own.low < kCarOutline.x) || (is(to) && touch.own.high > fit.path.length - kCarOutline.x);
  });
  return fit;
}

bool LaneDrafts::add_turn(int from, int to, const Movement& movement, std::optional<Carriageway>& carriageway) {
  const Fit& fit = fit_of(from, to, movement, carriageway);
  bool is_clear = !fit.path.line.empty();
  for (const Touch& touch : fit.touches) {
    const int roadway = sweeps_.owners[touch.owner].run.roadway;
    if (!is_on_a_road(roadways_[roadway], touch.others)) continue;
    wanted_gaps_.emplace_back(roadway, grown(touch.others, 1));
    is_clear = false;
  }
  if (is_clear) turns_.push_back({from, to, movement.turn, &fit});
  return is_clear;
}

int LaneDrafts::shift_between(const std::vector<int>& sources, const Departure& target) const {
  const int spare = target.count - count_of(sources);
  int best = 0;
  double least = kInfinity;
  for (int shift = std::min(0, spare); shift <= std::max(0, spare); ++shift) {
    const Pose from = lanes_[sources[std::max(0, -shift)]].line.back().end();
    const Pose& to = lanes_[target.first + std::max(0, shift)].line[0].start;
    const double aside = std::abs(cross(unit(from.heading + to.heading), to.at - from.at));
    if (aside < least) std::tie(least, best) = std::pair(aside, shift);
  }
  return best;
}

bool LaneDrafts::add_turns(const std::vector<int>& sources, const Movement& movement, bool spreads) {
  const Departure& target = departure_of(movement.to);
  const int count = count_of(sources);
  if (count == 0) return true;
  int shift = movement.turn == offside_turn(detail_->junctions.keeps_left()) ? target.count - count : 0;
  if (spreads) shift = 0;
  if (movement.turn == kStraightOn && !spreads) shift = shift_between(sources, target);
  std::optional<Carriageway> carriageway;
  bool has_any = false;
  for (int i = 0; i < count; ++i) {
    const int own = std::clamp(i + shift, 0, target.count - 1);
    const auto add = [&](int lane) { return add_turn(sources[i], target.first + lane, movement, carriageway); };
    const std::size_t wanted = wanted_gaps_.size();
    // A turn that is too tight for one lane may make the next.
    has_any =
        add(own) || wanted_gaps_.size() > wanted || (count == 1 && own + 1 < target.count && add(own + 1)) || has_any;
    for (int lane = own + 1; spreads && i + 1 == count && lane < target.count; ++lane) add(lane);
  }
  return has_any;
}

void LaneDrafts::make_room_for(const Movement& movement, bool is_needed) {
  constexpr int kMostWidenings = 6;
  constexpr double kWidening = 4;
  for (const bool is_last : {false, true}) {
    const Movement::Part& part = is_last ? movement.parts.back() : movement.parts.front();
    const bool is_at_end = part.run.backwards == is_last;
    const Roadway& way = roadways_[part.run.roadway];
    const Interval more = is_at_end ? Interval{part.along.low - kWidening, part.along.low}
                                    : Interval{part.along.high, part.along.high + kWidening};
    const bool has_room = std::ranges::none_of(way.gaps, [&](const Roadway::Gap& gap) {
      return gap.along != part.along && gap.along.high > more.low - kShortestLane - 2 &&
             gap.along.low < more.high + kShortestLane + 2;
    });
    int& count = widenings_[2 * part.run.roadway + static_cast<int>(is_at_end)];
    if ((has_room || is_needed) && count < kMostWidenings) {
      count += is_needed ? 2 : 1;
      wanted_gaps_.emplace_back(part.run.roadway, more);
    }
  }
}

bool LaneDrafts::is_on_motorway(RoadRun run) const { return is_motorway(web_[roadways_[run.run.roadway].longest]); }

void LaneDrafts::add_motorway_turns(const Departure& departure, Movement movement) {
  const Departure& target = departure_of(movement.to);
  const auto is_ramp = [&](RoadRun run) { return web_[roadways_[run.run.roadway].longest].ramp; };
  const bool is_plain =
      movement.parts.size() == 1 ||
      roadways_.leaving(roadways_[movement.to.run.roadway].nodes.at(movement.to.run.backwards ? 1 : 0)).size() == 2;
  if (movement.turn == 0 || is_plain) movement.turn = kStraightOn;
  std::optional<Carriageway> carriageway;
  if (is_ramp(departure.from) || is_ramp(movement.to)) {
    if (!add_turn(departure.first, target.first, movement, carriageway)) make_room_for(movement, false);
    return;
  }
  const int more = target.count - departure.count;
  for (int lane = std::max(0, -more); lane < departure.count; ++lane)
    add_turn(departure.first + lane, target.first + lane + more, movement, carriageway);
  if (!is_plain || more == 0) return;
  // Each lane may move over by one where there is a new lane or one fewer, which joins them all up.
  constexpr double kTaper = 50;
  if (movement.length < kTaper) make_room_for(movement, false);
  for (int lane = 0; lane < std::min(departure.count, target.count); ++lane)
    add_turn(departure.first + lane, target.first + lane, movement, carriageway);
}

void LaneDrafts::add_lawful_turns(const Departure& departure) {
  const Roadway& way = roadways_[departure.from.run.roadway];
  const int end = departure.from.run.backwards ? 0 : 1;
  const Arm mouth = way.mouths.at(end);
  int open = 0;
  for (const Movement& movement : departure.movements) open |= movement.turn;
  const auto ways_on = std::ranges::count_if(departure.movements, [](const Movement& one) { return one.turn != 0; });
  const EndRule& rule = detail_->junctions.rule_of(mouth.street).at(mouth);
  const std::vector<int> arrows =
      arrows_of(web_[mouth], mouth.reversed(), departure.count, (rule.turns & open) == open ? rule.turns : open,
                way.pockets.at(end) && departure.count > way.usual.count_of(end == 0), detail_->junctions.keeps_left());
  const bool has_street =
      std::ranges::any_of(roadways_.leaving(way.nodes.at(end)), [&](Run run) { return !is_on_motorway({run}); });
  for (Movement movement : departure.movements) {
    if (movement.is_forbidden || (movement.turn == 0 && open != 0)) continue;
    if (is_on_motorway(departure.from) && is_on_motorway(movement.to) && movement.parts.size() <= 2 && !has_street) {
      add_motorway_turns(departure, movement);
      continue;
    }
    const bool is_plain = movement.parts.size() == 1 || (ways_on == 1 && !rule.is_junction);
    if (is_plain) movement.turn = kStraightOn;
    std::vector<int> sources;
    for (int lane = 0; lane < departure.count; ++lane) {
      if (ways_on <= 1 || (arrows[lane] & movement.turn) != 0) sources.push_back(departure.first + lane);
    }
    const Vec2 before = lanes_[departure.first].line.back().end().heading;
    const double straightness = dot(before, lanes_[departure_of(movement.to).first].line[0].start.heading);
    const std::size_t first = turns_.size();
    const bool has_any = add_turns(sources, movement, is_plain);
    // A change of width needs a taper that suits the road's speed.
    const auto is_abrupt = [&](const DraftTurn& turn) {
      return speed_round(sharpest_curvature(turn.fit->path.line)) <
             0.6 * speed_limit_of(web_[mouth], Zone::Residential);
    };
    const bool is_abrupt_taper = is_plain && movement.parts.size() > 1 && straightness > 0.95 &&
                                 std::ranges::any_of(std::span(turns_).subspan(first), is_abrupt);
    if (is_abrupt_taper || (!has_any && (straightness > -0.5 || ways_on <= 1)))
      make_room_for(movement, !has_any && ways_on == 1);
  }
}

Connectivity LaneDrafts::connectivity(bool by_outside) const {
  Successors graph(lanes_.size() + 1);
  for (const DraftTurn& turn : turns_) graph[turn.from].push_back(turn.to);
  for (int lane = 0; by_outside && lane < count_of(lanes_); ++lane) {
    if (lanes_[lane].leaves) graph[lane].push_back(count_of(lanes_));
    if (lanes_[lane].enters) graph.back().push_back(lane);
  }
  return connectivity_of(graph);
}

void LaneDrafts::drop_needless_turns() {
  Successors graph(lanes_.size());
  for (const DraftTurn& turn : turns_) graph[turn.from].push_back(turn.to);
  std::erase_if(turns_, [&](const DraftTurn& turn) {
    if (turn.turn != 0) return false;
    std::erase(graph[turn.from], turn.to);
    if (leads_soon(graph, turn.from, turn.to)) return true;
    graph[turn.from].push_back(turn.to);
    return false;
  });
}

void LaneDrafts::free_trapped(bool is_last_resort) {
  const Connectivity known = connectivity(is_last_resort);
  std::vector<std::vector<int>> targets(lanes_.size());
  for (const DraftTurn& turn : turns_) targets[turn.from].push_back(turn.to);
  for (const Departure& departure : departures_) {
    for (const Movement& movement : departure.movements) {
      const Departure& target = departure_of(movement.to);
      std::optional<Carriageway> carriageway;
      for (int pair = 0; !movement.is_forbidden && pair < departure.count * target.count; ++pair) {
        const int from = departure.first + pair / target.count;
        const int to = target.first + pair % target.count;
        const auto has = [&](int lane) { return std::ranges::count(targets[from], lane) > 0; };
        const bool is_needed = (!known.returns[from] && (known.returns[to] || !lanes_[to].leaves)) ||
                               (!known.is_reached[to] && (known.is_reached[from] || !lanes_[from].enters));
        // At first, only a change of one lane on the way, or a turn back from the inside.
        const bool is_mild = movement.turn == 0 ? lanes_[from].index + 1 == departure.count && !lanes_[to].leaves
                                                : (lanes_[to].index > 0 && has(to - 1)) ||
                                                      (to + 1 < target.first + target.count && has(to + 1));
        if (is_needed && !has(to) && ((is_mild && !is_on_motorway(movement.to)) || is_last_resort))
          add_turn(from, to, movement, carriageway);
      }
    }
  }
}

}  // namespace cardo
