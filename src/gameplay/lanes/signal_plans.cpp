#include "gameplay/lanes/signal_plans.hpp"

#include <queue>

#include "base/lists.hpp"

namespace cardo {
namespace {

// In seconds.
constexpr int kAmber = 3;
constexpr int kLeastGreen = 6;
constexpr int kLeastWalk = 5;
/// Waves of greens need one cycle for all. Only a junction whose phases do not fit has a longer one.
constexpr int kCycle = 38;
/// Metres a second.
constexpr double kSlowWalker = 1.2;

struct SignalPhase {
  std::vector<int> lanes;
  std::vector<int> walks;
};

struct SignalledJunction {
  std::vector<SignalPhase> phases;
  bool is_timed = false;
};

Vec2 arrival_of(const Lane& lane) { return lane.path.line.back().end().heading; }

/// Whether two lanes may have the green together: only traffic that turns across oncoming traffic then gives way.
bool are_compatible(const Lane& first, const Lane& second, const LaneGraph& graph) {
  if (first.road == second.road && first.backwards == second.backwards) return true;
  const bool are_opposite = dot(arrival_of(first), arrival_of(second)) < -0.75;
  for (const int index : first.turns) {
    for (const Conflict& conflict : graph.turns[index].conflicts) {
      const Turn& other = graph.turns[conflict.turn];
      if (&graph.lanes[other.from] != &second || conflict.is_heavy_only) continue;
      if (!are_opposite || (other.kind == Turn::Kind::Straight && graph.turns[index].kind == other.kind)) return false;
    }
  }
  return std::abs(dot(arrival_of(first), arrival_of(second))) > 0.5;
}

class SignalPlanner {
 public:
  SignalPlanner(LaneGraph& graph, const std::vector<Walk>& walks, const Network& network)
      : graph_(&graph),
        walks_(&walks),
        network_(&network),
        junctions_(graph.junctions.size()),
        timings_(walks.size()) {}

  std::vector<SignalTiming> plan() && {
    for (const Road& road : graph_->roads) {
      for (std::vector<int> lanes : road.lanes) {
        std::erase(lanes, -1);
        if (!lanes.empty() && graph_->lanes[lanes[0]].control == LaneControl::Signal) add_approach(lanes);
      }
    }
    for (int walk = 0; walk < count_of(*walks_); ++walk) {
      if ((*walks_)[walk].signal) add_crossing(walk);
    }
    for (SignalledJunction& junction : junctions_) {
      // With one phase there is still a red, for people.
      if (junction.phases.size() == 1) junction.phases.emplace_back();
      if (!junction.phases.empty()) share_out_cycle(junction);
    }
    for (int junction = 0; junction < count_of(junctions_); ++junction) spread_waves_from(junction);
    return std::move(timings_);
  }

 private:
  void add_approach(const std::vector<int>& lanes) {
    std::vector<SignalPhase>& phases = junctions_[graph_->junction_after(graph_->lanes[lanes[0]])].phases;
    auto phase = std::ranges::find_if(phases, [&](const SignalPhase& known) {
      return std::ranges::all_of(known.lanes, [&](int other) {
        return std::ranges::all_of(
            lanes, [&](int own) { return are_compatible(graph_->lanes[own], graph_->lanes[other], *graph_); });
      });
    });
    if (phase == phases.end()) phase = phases.emplace(phase);
    append(phase->lanes, lanes);
    for (const int lane : lanes) graph_->lanes[lane].phase = static_cast<int>(phase - phases.begin());
  }

  /// People cross while no traffic does, or only that which has turned and gives way to them.
  void add_crossing(int walk) {
    int junction = -1;
    std::array<std::uint64_t, 2> crossed{};  // The phases whose traffic has turned, and the others, as bits.
    for (const Touch& touch : graph_->sweeps->touches_of(sweep_round((*walks_)[walk].way.track, {0, 0.5}))) {
      if (touch.owner < count_of(graph_->lanes)) continue;
      const Turn& turn = graph_->turns[touch.owner - count_of(graph_->lanes)];
      const Lane& lane = graph_->lanes[turn.from];
      if (lane.control != LaneControl::Signal || (junction >= 0 && junction != graph_->junction_after(lane))) continue;
      junction = graph_->junction_after(lane);
      const bool has_turned =
          turn.kind != Turn::Kind::Straight && touch.others.high > std::min(turn.path.length / 2, 10.0);
      crossed.at(has_turned ? 0 : 1) |= std::uint64_t{1} << std::min(lane.phase, 63);
    }
    if (junction < 0) return;
    std::vector<SignalPhase>& phases = junctions_[junction].phases;
    for (const std::uint64_t barred : {crossed[0] | crossed[1], crossed[1]}) {
      for (int i = 0; i < std::min(count_of(phases), 63); ++i) {
        if ((barred >> i & 1U) != 0) continue;
        phases[i].walks.push_back(walk);
        return;
      }
    }
    if ((*walks_)[walk].marked) phases.push_back({.walks = {walk}});
  }

  int crossing_time(int walk) const { return ceil_to_int(length_of(flat((*walks_)[walk].way.track)) / kSlowWalker); }

  /// All red, so that the last vehicle has left the middle.
  int clearance_after(const SignalPhase& phase) const {
    double longest = 0;
    for (const int lane : phase.lanes) {
      for (const int turn : graph_->lanes[lane].turns) longest = std::max(longest, graph_->turns[turn].path.length);
    }
    return std::clamp(round_to_int(longest / 22), 1, 3);
  }

  double demand_of(const SignalPhase& phase) const {
    double demand = 0;
    for (const int lane : phase.lanes) {
      const Street& street = network_->streets[graph_->roads[graph_->lanes[lane].road].longest.street];
      demand = std::max(demand, is_major(street.kind) ? 1.5 + 0.3 * graph_->lanes[lane].index : 1);
    }
    return demand;
  }

  void share_out_cycle(const SignalledJunction& junction) {
    int spare = kCycle;
    double demand = 0;
    for (const SignalPhase& phase : junction.phases) {
      spare -= kLeastGreen + kAmber + clearance_after(phase);
      demand += demand_of(phase);
    }
    int start = 0;
    spare = std::max(spare, 0);
    for (const SignalPhase& phase : junction.phases) {
      const int extra = demand_of(phase) > 0 ? round_to_int(spare * demand_of(phase) / demand) : 0;
      spare -= extra;
      demand -= demand_of(phase);
      const int green = kLeastGreen + extra;
      const int whole = green + kAmber + clearance_after(phase);
      for (const int lane : phase.lanes) graph_->lanes[lane].timing = {0, start, green, kAmber};
      for (const int walk : phase.walks) {
        const int walking = std::clamp(whole - crossing_time(walk), kLeastWalk, green);
        timings_[walk] = {0, start, walking, whole - walking};
      }
      start += whole;
    }
    for_each_timing(junction, [&](SignalTiming& timing) { timing.cycle = start; });
  }

  void for_each_timing(const SignalledJunction& junction, const std::function<void(SignalTiming&)>& change) {
    for (const SignalPhase& phase : junction.phases) {
      for (const int lane : phase.lanes) change(graph_->lanes[lane].timing);
      for (const int walk : phase.walks) change(timings_[walk]);
    }
  }

  /// The next lane straight on that ends at a signal, and the seconds to its end; or -1.
  std::pair<int, double> next_signal(int lane) const {
    constexpr double kLongestWave = 45;
    for (double seconds = 0; seconds < kLongestWave;) {
      const std::vector<int>& turns = graph_->lanes[lane].turns;
      const auto straight =
          std::ranges::find(turns, Turn::Kind::Straight, [&](int turn) { return graph_->turns[turn].kind; });
      if (straight == turns.end()) break;
      lane = graph_->turns[*straight].to;
      seconds +=
          (graph_->turns[*straight].path.length + graph_->lanes[lane].path.length) / (0.95 * graph_->lanes[lane].speed);
      if (graph_->lanes[lane].control == LaneControl::Signal) return {lane, seconds};
    }
    return {-1, 0};
  }

  /// Shifts the plans of the junctions that one leads to, so that traffic meets a wave of greens. Busy one-way roads
  /// come first.
  void spread_waves_from(int first) {
    using Offer = std::tuple<double, int, int>;  // How much it matters, a lane, and when its green should start.
    std::priority_queue<Offer> offers;
    if (junctions_[first].phases.empty()) return;
    for (offers.emplace(0, junctions_[first].phases[0].lanes[0], graph_->junctions[first] % 1000); !offers.empty();) {
      const auto [worth, lane, start] = offers.top();
      offers.pop();
      SignalledJunction& junction = junctions_[graph_->junction_after(graph_->lanes[lane])];
      if (std::exchange(junction.is_timed, true)) continue;
      const int shift = start - graph_->lanes[lane].timing.start;
      for_each_timing(
          junction, [&](SignalTiming& timing) { timing.start = (timing.start + shift + timing.cycle) % timing.cycle; });
      for (const SignalPhase& phase : junction.phases) {
        for (const int own : phase.lanes) {
          const auto [next, seconds] = next_signal(own);
          const std::array<int, 2>& counts = graph_->roads[graph_->lanes[own].road].across.counts;
          const double weight = demand_of({{own}}) * (std::min(counts[0], counts[1]) == 0 ? 2 : 1) / (seconds + 10);
          if (next >= 0) offers.emplace(weight, next, graph_->lanes[own].timing.start + floor_to_int(seconds));
        }
      }
    }
  }

  LaneGraph* graph_;
  const std::vector<Walk>* walks_;
  const Network* network_;
  std::vector<SignalledJunction> junctions_;
  std::vector<SignalTiming> timings_;
};

}  // namespace

std::vector<SignalTiming> plan_signals(LaneGraph& graph, const std::vector<Walk>& walks, const Network& network) {
  return SignalPlanner(graph, walks, network).plan();
}

}  // namespace cardo
