#include "gameplay/lanes/roadways.hpp"

#include "base/lists.hpp"
#include "base/parts.hpp"
#include "detail/lanes/turn_rules.hpp"

namespace cardo {

const CrossSection& Roadway::across_at(double station) const {
  for (const int end : {0, 1}) {
    const std::optional<Pocket>& pocket = pockets.at(end);
    if (pocket && (end == 0 ? station : length - station) < pocket->end + Pocket::kTaper / 2) return pocket->across;
  }
  return usual;
}

std::vector<Arm> Roadway::arms_along(Interval along) const {
  std::vector<Arm> found;
  for (int i = 0; i < count_of(arms); ++i) {
    if ((ends[i] >= along.low || i + 1 == count_of(arms)) && (i == 0 || ends[i - 1] <= along.high))
      found.push_back(arms[i]);
  }
  return found;
}

std::vector<int> Roadway::streets_along(Interval along) const {
  std::vector<int> streets;
  for (const Arm arm : arms_along(along)) streets.push_back(arm.street);
  return streets;
}

class Roadways::Builder {
 public:
  Builder(const CityDetail& detail, DeadEnds dead_ends, Roadways& made)
      : junctions_(&detail.junctions),
        network_(&detail.city.network),
        web_(detail.city),
        made_(&made),
        arms_(network_->nodes.size()) {
    for (int node = 0; node < count_of(arms_); ++node) {
      for (const Arm arm : network_->nodes[node].arms) {
        if (rule_of(arm).flow != Flow::None) arms_[node].push_back(arm);
      }
    }
    for (int node = 0; dead_ends == DeadEnds::Closed && node < count_of(arms_); ++node) close_dead_end(node);
  }

  void build() {
    std::vector<bool> is_taken(network_->streets.size());
    for (const std::vector<Arm>& arms : arms_) {
      for (const Arm arm : arms) {
        if (is_taken[arm.street]) continue;
        add_roadway(chain_through(arm));
        for (const Arm part : made_->list_.back().arms) is_taken[part.street] = true;
      }
    }
    for (int i = 0; i < count_of(made_->list_); ++i) add_gaps(i);
  }

 private:
  const Street& street_of(Arm arm) const { return network_->streets[arm.street]; }
  const StreetRule& rule_of(Arm arm) const { return junctions_->rule_of(arm.street); }
  double size_of(Arm arm) const { return length_of(metres(street_of(arm).points)); }
  const std::vector<Arm>& arms_with(Arm arm) const { return arms_[network_->start_of(arm)]; }

  /// A real map that declares no bounds gets a margin, which none of its streets crosses.
  bool is_exit(int node) const {
    constexpr double kMargin = 18;
    const City& city = junctions_->city();
    const Node& own = network_->nodes[node];
    return own.exit || (!has_exits_ && city.terrain->real && own.arms.size() == 1 &&
                        city.bounds().depth_of(metres(own.at)) < kMargin);
  }

  /// A real street has no turning circle, so only a wide one has lanes to its end.
  void close_dead_end(int node) {
    constexpr double kWideEnoughToTurn = 12;
    while (arms_[node].size() == 1 && !is_exit(node)) {
      const Arm arm = arms_[node][0];
      const bool has_circle = !street_of(arm).imported && network_->nodes[node].arms.size() == 1;
      if (rule_of(arm).flow == Flow::Both && (has_circle || street_of(arm).section.carriageway >= kWideEnoughToTurn))
        return;
      arms_[node].clear();
      node = network_->end_of(arm);
      std::erase(arms_[node], arm.reversed());
    }
  }

  /// As it is seen along the arm.
  CrossSection across_of(Arm arm) const {
    CrossSection across = cross_section_of(arm.street, *junctions_);
    if (!arm.backwards) return across;
    return {{across.counts[1], across.counts[0]},   across.lane_width, -across.left, -across.right,
            {across.margins[1], across.margins[0]}, across.keeps_left};
  }

  /// Whether signals stop traffic at the node that an arm leaves.
  bool has_stop(Arm arm) const {
    if (rule_of(arm).at(arm).control != LaneControl::Signal) return false;
    const std::vector<Arm>& all = network_->nodes[network_->start_of(arm)].arms;
    return std::ranges::count_if(all, [&](Arm other) { return street_of(other).kind != StreetClass::Path; }) > 2 ||
           std::ranges::none_of(all, [&](Arm other) { return rule_of(other).is_inner; });
  }

  /// The street that its lanes run on into.
  std::optional<Arm> joined_after(Arm arm) const {
    constexpr double kShort = 32;
    const std::vector<Arm>& arms = arms_with(arm.reversed());
    if (arms.size() != 2 || has_stop(arm.reversed())) return std::nullopt;
    const Arm next = arms[arms[0] == arm.reversed() ? 1 : 0];
    const auto has_pocket = [&](Arm own) {
      return pocket_of(own, *junctions_) || pocket_of(own.reversed(), *junctions_);
    };
    const bool is_spliced =
        is_motorway(street_of(arm)) || (!street_of(arm).imported && street_of(arm).storey != street_of(next).storey);
    const bool joins = (is_spliced || std::min(size_of(arm), size_of(next)) < kShort) &&
                       across_of(arm) == across_of(next) && street_of(arm).speed_limit == street_of(next).speed_limit &&
                       dot(network_->heading_of(arm.reversed()), network_->heading_of(next)) < -0.5 &&
                       !has_pocket(arm) && !has_pocket(next);
    return joins ? std::optional(next) : std::nullopt;
  }

  std::vector<Arm> chain_through(Arm arm) const {
    std::vector<Arm> chain{arm};
    const auto turn_round = [&] {
      std::ranges::reverse(chain);
      for (Arm& part : chain) part = part.reversed();
    };
    for (int end = 0; end < 2; ++end) {
      for (auto next = joined_after(chain.back()); next && next->street != chain[0].street; next = joined_after(*next))
        chain.push_back(*next);
      turn_round();
    }
    if (std::ranges::max(chain, {}, [&](Arm part) { return size_of(part); }).backwards) turn_round();
    return chain;
  }

  void add_roadway(std::vector<Arm> chain) {
    constexpr double kStray = 0.045;
    Roadway way{.arms = std::move(chain)};
    Polyline line;
    for (const Arm arm : way.arms) {
      if (!line.empty()) line.pop_back();
      append(line, network_->line_of(arm));
      way.ends.push_back(length_of(line));
    }
    way.longest = std::ranges::max(way.arms, {}, [&](Arm part) { return part.backwards ? 0 : size_of(part); });
    way.usual = across_of(way.longest);
    way.axis = rounded(line, kStray, street_of(way.longest).section.carriageway / 2 + 9);
    way.length = length_of(way.axis);
    for (double& end : way.ends) end *= way.length / way.ends.back();
    for (const int end : {0, 1}) {
      const Arm first = end == 0 ? way.arms.front() : way.arms.back().reversed();
      way.nodes.at(end) = network_->start_of(first);
      way.exits.at(end) = is_exit(way.nodes.at(end)) && arms_with(first).size() == 1;
      way.pockets.at(end) = pocket_of(first, *junctions_);
      way.mouths.at(end) = first;
      way.gaps.push_back({{end * way.length, end * way.length}, way.nodes.at(end)});
      made_->leaving_[way.nodes.at(end)].push_back({count_of(made_->list_), end == 1});
    }
    made_->list_.push_back(std::move(way));
  }

  /// Metres that the other roads at its node need of an arm.
  double room_for_turns(Arm arm) const {
    double room = 2.5;
    for (const Arm other : arms_with(arm)) room = std::max(room, room_to_turn(web_, arm, other));
    return room;
  }

  /// Metres from one end to where its lanes start, which also finds the mouth there.
  double setback_of(Roadway& way, int end) const {
    // People cross a little way beyond a junction's corners.
    constexpr double kUnmarkedCrossing = 2.8;
    if (way.exits.at(end)) return 0;
    const Arm first = way.mouths.at(end);
    const bool is_fork = arms_with(first).size() > 2;
    if (street_of(first).roundabout && !has_stop(first)) return room_for_turns(first) + (is_fork ? 1 : 0);
    const double reach = junctions_->reach_of(first) + (is_fork ? kUnmarkedCrossing : 0);
    const double least = std::max(reach + (arms_with(first).size() == 1 ? 2.2 : 0), room_for_turns(first));
    double inner = 0;
    for (int i = 0; i < count_of(way.arms); ++i) {
      const Arm arm = end == 0 ? way.arms[i] : way.arms[way.arms.size() - 1 - i].reversed();
      way.mouths.at(end) = arm;
      if (!rule_of(arm).is_inner || !(is_fork || has_stop(first)))
        return std::max(least, inner + approach_of(arm, *junctions_).clear);
      inner += size_of(arm);
    }
    return way.length;
  }

  /// Between junctions that are close, lanes reach over the unmarked crossings if that keeps them.
  std::array<double, 2> setbacks_of(Roadway& way) const {
    const std::array firsts = way.mouths;
    std::array setbacks{setback_of(way, 0), setback_of(way, 1)};
    std::array<double, 2> spares{};
    for (const int end : {0, 1}) {
      const Arm first = firsts.at(end);
      if (arms_with(first).size() > 2 && !rule_of(first).is_inner && !approach_of(first, *junctions_).stripes)
        spares.at(end) = std::max(0.0, setbacks.at(end) - room_for_turns(first));
    }
    const double lack = setbacks[0] + setbacks[1] + kShortestLane + 0.4 - way.length;
    if (lack <= 0 || lack > spares[0] + spares[1]) return setbacks;
    for (const int end : {0, 1}) setbacks.at(end) -= lack * spares.at(end) / (spares[0] + spares[1]);
    return setbacks;
  }

  void add_gaps(int index) {
    Roadway& way = made_->list_[index];
    const std::array setbacks = setbacks_of(way);
    for (const int end : {0, 1}) {
      const auto add = [&](double near, double far) {
        made_->add_gap(index, end == 0 ? Interval{near, far} : Interval{way.length - far, way.length - near});
      };
      add(0, setbacks.at(end));
      if (const std::optional<Pocket>& pocket = way.pockets.at(end)) add(pocket->end, pocket->end + Pocket::kTaper);
    }
    constexpr double kLead = 3;
    double station = 0;
    for (const Arc& arc : way.axis) {
      const CrossSection& across = way.across_at(station);
      const double inside = (arc.curvature > 0 ? across.left : -across.right) - across.lane_width / 2;
      if (std::abs(arc.curvature) * (kTightestTurn + inside) > 1)
        made_->add_gap(index, {station - kLead, station + arc.length + kLead});
      station += arc.length;
    }
  }

  const Junctions* junctions_;
  const Network* network_;
  StreetWeb web_;
  Roadways* made_;
  std::vector<std::vector<Arm>> arms_;  ///< For each node, those that have lanes.
  bool has_exits_ = std::ranges::any_of(network_->nodes, &Node::exit);
};

Roadways::Roadways(const CityDetail& detail, DeadEnds dead_ends)
    : leaving_(detail.city.network.nodes.size()), places_(count_of(detail.city.network.nodes)) {
  Builder(detail, dead_ends, *this).build();
}

bool Roadways::add_gap(int roadway, Interval along) {
  Roadway& way = list_[roadway];
  along = {std::max(along.low, 0.0), std::min(along.high, way.length)};
  const auto holds = [&](const Roadway::Gap& gap) {
    return gap.along.low <= along.low && gap.along.high >= along.high;
  };
  if (std::ranges::any_of(way.gaps, holds)) return false;
  Roadway::Gap made{along, places_++};
  // On a bend, an inner lane is shorter than the axis.
  const auto is_taken = [&](const Roadway::Gap& gap) {
    const Interval between{std::min(gap.along.high, along.high), std::max(gap.along.low, along.low)};
    double shortest = between.high - between.low;
    for (const double side : {way.usual.left, way.usual.right}) {
      if (shortest > 0 && shortest < 3 * kShortestLane)
        shortest = std::min(shortest, length_of(offset(slice(way.axis, between.low, between.high), 0.7 * side)));
    }
    if (shortest >= kShortestLane) return false;
    widen(made.along, gap.along);
    joins_.emplace_back(made.place, gap.place);
    return true;
  };
  std::erase_if(way.gaps, is_taken);
  way.gaps.insert(
      std::ranges::find_if(way.gaps, [&](const Roadway::Gap& gap) { return gap.along.low > made.along.low; }), made);
  return true;
}

void Roadways::drop_lane(Run run, bool is_at_kerb) {
  CrossSection& across = list_[run.roadway].usual;
  --across.counts.at(run.backwards ? 1 : 0);
  if (!is_at_kerb) return;
  const bool is_on_right = across.inwards(run.backwards) > 0;
  (is_on_right ? across.right : across.left) = across.line_at(run.backwards, 1);
  across.margins.at(is_on_right ? 0 : 1) = Margin::Shoulder;
}

std::vector<int> Roadways::junction_of_places() const {
  Parts parts(places_);
  for (const auto& [first, second] : joins_) parts.join(first, second);
  std::vector<int> junctions(places_);
  for (int i = 0; i < places_; ++i) junctions[i] = parts.of(i);
  return junctions;
}

}  // namespace cardo
