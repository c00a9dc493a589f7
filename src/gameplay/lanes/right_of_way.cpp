#include "gameplay/lanes/right_of_way.hpp"

#include <tuple>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "gameplay/lanes/connectivity.hpp"
#include "gameplay/lanes/trajectory.hpp"

namespace cardo {
namespace {

Sweep sweep_of_lane(const Lane& lane, bool is_heavy) {
  return sweep_of(lane.path.track, 0, lane.path.step(), is_heavy ? kHeavyOutline : kCarOutline);
}

Sweep sweep_of_turn(const Turn& turn, const LaneGraph& graph, bool is_heavy) {
  return sweep_of(turn.path, graph.lanes[turn.from].path.line, graph.lanes[turn.to].path.line,
                  is_heavy ? kHeavyOutline : kCarOutline);
}

bool is_own_lane(const Touch& touch, const Turn& turn) {
  return (touch.owner == turn.from && touch.own.low < kHeavyOutline.x) ||
         (touch.owner == turn.to && touch.own.high > turn.path.length - kHeavyOutline.x);
}

void bar_heavy_where_it_sweeps_lanes(LaneGraph& graph, const std::vector<Sweep>& car_turns, const Box& bounds) {
  SweepIndex index(bounds);
  std::vector<Sweep> sweeps;
  for (const Lane& lane : graph.lanes) {
    sweeps.push_back(sweep_of_lane(lane, lane.takes_heavy));
    index.add(count_of(sweeps) - 1, sweeps.back());
  }
  for (int i = 0; i < count_of(graph.lanes); ++i) {
    for (const Touch& touch : graph.lanes[i].takes_heavy ? index.touches_of(sweeps[i]) : std::vector<Touch>())
      graph.lanes[i].takes_heavy = graph.lanes[i].takes_heavy && touch.owner == i;
  }
  for (int i = 0; i < count_of(graph.turns); ++i) {
    for (const Touch& touch : index.touches_of(car_turns[i])) {
      if (!is_own_lane(touch, graph.turns[i])) graph.lanes[touch.owner].takes_heavy = false;
    }
  }
  for (Turn& turn : graph.turns) {
    turn.takes_heavy = turn.takes_heavy && graph.lanes[turn.from].takes_heavy && graph.lanes[turn.to].takes_heavy &&
                       std::ranges::all_of(index.touches_of(sweep_of_turn(turn, graph, true)),
                                           [&](const Touch& touch) { return is_own_lane(touch, turn); });
  }
}

void bar_heavy_where_it_is_trapped(LaneGraph& graph) {
  const int outside = count_of(graph.lanes);
  Successors links(outside + 1);
  for (const Turn& turn : graph.turns) {
    if (turn.takes_heavy) links[turn.from].push_back(turn.to);
  }
  for (int i = 0; i < outside; ++i) {
    if (graph.lanes[i].takes_heavy && graph.lanes[i].leaves) links[i].push_back(outside);
    if (graph.lanes[i].takes_heavy && graph.lanes[i].enters) links[outside].push_back(i);
  }
  const Connectivity known = connectivity_of(links);
  for (int i = 0; i < outside; ++i) graph.lanes[i].takes_heavy = known.is_in(i) && !links[i].empty();
  for (Turn& turn : graph.turns) turn.takes_heavy = turn.takes_heavy && known.is_in(turn.from) && known.is_in(turn.to);
}

/// A bus that waits on a short lane has its tail in the junction behind. Two must not block each other so.
void bar_heavy_where_it_could_lock(LaneGraph& graph) {
  const auto overhang = [&](int lane) { return kHeavyOutline.x + 0.5 - graph.lanes[lane].path.length; };
  for (Turn& turn : graph.turns) {
    for (const Conflict& conflict : turn.conflicts) {
      const Turn& other = graph.turns[conflict.turn];
      if (overhang(turn.from) > 0 && other.takes_heavy && other.to != turn.to &&
          conflict.until > other.path.length - overhang(other.to))
        turn.takes_heavy = false;
    }
  }
  bar_heavy_where_it_is_trapped(graph);
}

/// The least goes first.
auto precedence_of(const Turn& turn, const LaneGraph& graph, const City& city) {
  const Lane& lane = graph.lanes[turn.from];
  const Road& road = graph.roads[lane.road];
  const Street& street = city.network.streets[road.longest.street];
  const bool runs_through = std::ranges::any_of(road.lanes.at(lane.backwards ? 1 : 0), [&](int other) {
    return other >= 0 && std::ranges::any_of(graph.lanes[other].turns,
                                             [&](int own) { return graph.turns[own].kind == Turn::Kind::Straight; });
  });
  const bool is_kerbside = turn.kind == (road.across.keeps_left ? Turn::Kind::Left : Turn::Kind::Right);
  const int bend = turn.kind == Turn::Kind::Straight ? 0 : 2 - static_cast<int>(is_kerbside);
  const int rank = street.kind == StreetClass::Highway && !street.ramp ? -1 : static_cast<int>(street.kind);
  const Lane& onto = graph.lanes[turn.to];
  // A motorway counts its lanes from the inside.
  const int more = is_motorway(street)
                       ? graph.roads[onto.road].across.count_of(onto.backwards) - road.across.count_of(lane.backwards)
                       : 0;
  const int sideways = lane.index + more - onto.index;
  std::uint64_t name = 0;
  for (const char letter : street.name) name = Random(name).bits(static_cast<unsigned char>(letter));
  return std::tuple(turn.kind == Turn::Kind::Back, lane.control == LaneControl::GiveWay, !street.roundabout,
                    !runs_through, bend, rank, name, std::abs(sideways), turn.id);
}

/// Whether two vehicles there are one behind the other, and so keep apart by following.
bool is_in_file(const Turn& turn, const Turn& other, const Touch& touch) {
  constexpr double kOutOfStep = 3.5;
  if (turn.to == other.from && touch.own.high > turn.path.length - 1 && touch.others.low < 1) return true;
  if (turn.from == other.to && touch.own.low < 1 && touch.others.high > other.path.length - 1) return true;
  const double apart = std::max(touch.own.low - touch.others.high, touch.others.low - touch.own.high);
  return turn.from == other.from && apart < kOutOfStep;
}

void add_conflicts(int index, const std::vector<Touch>& touches, const std::vector<Touch>& of_cars, LaneGraph& graph) {
  Turn& turn = graph.turns[index];
  const int first = count_of(graph.lanes);
  for (const Touch& touch : touches) {
    if (touch.owner < first) continue;
    const int number = touch.owner - first;
    const Turn& other = graph.turns[number];
    if (is_in_file(turn, other, touch)) {
      if (number != index && turn.from == other.from) turn.parting = std::max(turn.parting, touch.own.high);
      continue;
    }
    if (turn.to == other.to && number != index)
      turn.merging_gap =
          std::max(turn.merging_gap, turn.path.length - touch.own.low - (other.path.length - touch.others.high));
    auto known = std::ranges::find(turn.conflicts, number, &Conflict::turn);
    if (known == turn.conflicts.end()) known = turn.conflicts.insert(known, {.turn = number, .is_heavy_only = true});
    known->until = std::min(std::max(known->until, touch.others.high), other.path.length);
  }
  for (const Touch& touch : of_cars) {
    const auto known = std::ranges::find(turn.conflicts, touch.owner, &Conflict::turn);
    if (known != turn.conflicts.end() && !is_in_file(turn, graph.turns[touch.owner], touch))
      known->is_heavy_only = false;
  }
  turn.parting = std::min(turn.parting, turn.path.length);
}

}  // namespace

void add_right_of_way(LaneGraph& graph, const City& city) {
  std::vector<Sweep> car_turns;
  SweepIndex cars(city.bounds());
  for (const Turn& turn : graph.turns) {
    car_turns.push_back(sweep_of_turn(turn, graph, false));
    cars.add(count_of(car_turns) - 1, car_turns.back());
  }
  bar_heavy_where_it_sweeps_lanes(graph, car_turns, city.bounds());
  bar_heavy_where_it_is_trapped(graph);

  const auto all = std::make_shared<SweepIndex>(city.bounds());
  for (int i = 0; i < count_of(graph.lanes); ++i)
    all->add(i, sweep_of_lane(graph.lanes[i], graph.lanes[i].takes_heavy));
  std::vector<Sweep> largest = car_turns;
  std::vector<decltype(precedence_of({}, graph, city))> precedences;
  for (int i = 0; i < count_of(graph.turns); ++i) {
    if (graph.turns[i].takes_heavy) largest[i] = sweep_of_turn(graph.turns[i], graph, true);
    all->add(count_of(graph.lanes) + i, largest[i]);
    precedences.push_back(precedence_of(graph.turns[i], graph, city));
  }
  for (int i = 0; i < count_of(graph.turns); ++i) {
    check_cancel();
    add_conflicts(i, all->touches_of(largest[i]), cars.touches_of(car_turns[i]), graph);
    for (Conflict& conflict : graph.turns[i].conflicts) conflict.yields = precedences[conflict.turn] < precedences[i];
  }
  bar_heavy_where_it_could_lock(graph);
  graph.sweeps = all;
}

std::vector<int> turns_before(const Turn& turn, const LaneGraph& graph) {
  const Lane& from = graph.lanes[turn.from];
  std::vector<int> first;
  for (const Conflict& conflict : turn.conflicts) {
    const Lane& other = graph.lanes[graph.turns[conflict.turn].from];
    const bool take_turns = from.control == LaneControl::Signal && other.control == LaneControl::Signal &&
                            graph.junction_after(from) == graph.junction_after(other) && from.phase != other.phase;
    if (conflict.yields && !conflict.is_heavy_only && !take_turns) first.push_back(conflict.turn);
  }
  return first;
}

}  // namespace cardo
