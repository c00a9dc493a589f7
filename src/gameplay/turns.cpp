#include "gameplay/turns.hpp"

#include "base/lists.hpp"
#include "gameplay/ways.hpp"

namespace cardo {
namespace {

using Links = std::vector<std::vector<int>>;

/// Marks what a root leads to, apart from what is marked already. Returns those in the order that they are finished.
std::vector<int> explore(const Links& links, int root, std::vector<bool>& seen) {
  std::vector<int> finished;
  if (seen[root]) return finished;
  seen[root] = true;
  for (std::vector<std::pair<int, int>> path{{root, 0}}; !path.empty();) {
    const int at = path.back().first;
    if (path.back().second == count_of(links[at])) {
      finished.push_back(at);
      path.pop_back();
    } else if (const int next = links[at][path.back().second++]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, 0);
    }
  }
  return finished;
}

/// A member of the largest strongly connected component (Kosaraju's method).
int core_of(const Links& onward, const Links& backward) {
  std::vector<int> order;
  std::vector<bool> seen(onward.size());
  for (int root = 0; root < count_of(onward); ++root) append(order, explore(onward, root, seen));
  std::ranges::reverse(order);
  seen.assign(seen.size(), false);
  std::pair<int, int> largest{0, 0};
  for (const int root : order) largest = std::max(largest, {count_of(explore(backward, root, seen)), root});
  return largest.second;
}

Pose end_of(const Lane& lane) {
  const Track& track = lane.track;
  return {track.back(), unit(Vec2(track.back() - track[track.size() - 2]))};
}

Pose start_of(const Lane& lane) { return {lane.track[0], unit(Vec2(lane.track[1] - lane.track[0]))}; }

Polyline curve_between(const Pose& from, const Pose& to, double handle) {
  constexpr int kSteps = 8;
  Polyline curve;
  for (int i = 0; i <= kSteps; ++i) {
    const double t = 1.0 * i / kSteps;
    const Vec2 middle = mix(from.offset(handle, 0), to.offset(-handle, 0), t);
    curve.push_back(mix(mix(mix(from.at, from.offset(handle, 0), t), middle, t),
                        mix(middle, mix(to.offset(-handle, 0), to.at, t), t), t));
  }
  return simplify(curve, 0.03);
}

class TurnPlanner {
 public:
  TurnPlanner(const Lanes& lanes, const Junctions& junctions, const Ground& ground)
      : lanes_(&lanes),
        junctions_(&junctions),
        ground_(&ground),
        network_(&junctions.city().network),
        onward_(lanes.list.size()),
        backward_(lanes.list.size()) {}

  void add_lawful(int index) {
    const Lane& lane = lanes_->list[index];
    const bool outermost = index == lanes_->along(lane.arm).back();
    bool goes_on = false;
    for_each_choice(index, [&](int next, Turn::Kind kind) {
      const Lane& other = lanes_->list[next];
      const bool kept = other.index == lane.index || (other.index > lane.index && outermost) ||
                        (other.index < lane.index && next == lanes_->along(other.arm).back());
      if ((kind == Turn::Kind::Straight && kept) || (kind == Turn::Kind::Right && lane.index == 0) ||
          (kind == Turn::Kind::Left && outermost))
        link(index, next);
      goes_on = goes_on || (kind != Turn::Kind::Back && !other.leaves);
    });
    const bool stranded = onward_[index].empty();
    for_each_choice(index, [&](int next, Turn::Kind kind) {
      if (kind == Turn::Kind::Back ? !goes_on : stranded) link(index, next);
    });
  }

  /// Gives every turn to the lanes that cannot reach the main body of the others, or be reached from it.
  void free_trapped(bool turning_back) {
    const int core = core_of(onward_, backward_);
    std::vector<bool> reached(onward_.size());
    std::vector<bool> returns(onward_.size());
    explore(onward_, core, reached);
    explore(backward_, core, returns);
    for (int index = 0; index < count_of(onward_); ++index) {
      for_each_choice(index, [&](int next, Turn::Kind kind) {
        const bool inland = !lanes_->list[index].enters && !lanes_->list[next].leaves;
        if (inland && (!returns[index] || !reached[next]) && (turning_back || kind != Turn::Kind::Back))
          link(index, next);
      });
    }
  }

  std::vector<Turn> turns() const {
    std::vector<Turn> turns;
    for (int index = 0; index < count_of(onward_); ++index) {
      for (const int next : onward_[index]) {
        const Street& street = network_->streets[lanes_->list[index].arm.street];
        turns.push_back(
            {index, next, kind_of(index, next), draped(line_of(index, next), street, *ground_, Ground::kKerb)});
      }
    }
    return turns;
  }

 private:
  const Node& node_after(int lane) const { return network_->nodes[network_->end_of(lanes_->list[lane].arm)]; }

  Turn::Kind kind_of(int from, int to) const {
    if (lanes_->list[to].arm == lanes_->list[from].arm.reversed()) return Turn::Kind::Back;
    const double angle = angle_between(end_of(lanes_->list[from]).heading, start_of(lanes_->list[to]).heading);
    if (node_after(from).arms.size() == 2 || std::abs(angle) < radians(40)) return Turn::Kind::Straight;
    return angle > 0 ? Turn::Kind::Left : Turn::Kind::Right;
  }

  template <typename Visit>
  void for_each_choice(int lane, Visit visit) const {
    if (lanes_->list[lane].leaves) return;
    for (const Arm arm : node_after(lane).arms) {
      for (const int next : lanes_->along(arm)) visit(next, kind_of(lane, next));
    }
  }

  void link(int from, int to) {
    if (std::ranges::count(onward_[from], to) > 0) return;
    onward_[from].push_back(to);
    backward_[to].push_back(from);
  }

  Polyline line_of(int from, int to) const {
    const Pose start = end_of(lanes_->list[from]);
    const Pose end = start_of(lanes_->list[to]);
    const Node& node = node_after(from);
    const Vec2 middle = metres(node.at);
    if (node.arms.size() > 1 || network_->streets[node.arms[0].street].imported) {
      const double chord = distance(start.at, end.at);
      const double inwards = std::min(distance(start.at, middle), distance(end.at, middle));
      return curve_between(start, end,
                           kind_of(from, to) == Turn::Kind::Back ? inwards : std::min(0.4 * chord, inwards));
    }
    // Round the turning circle of a dead end.
    const double radius =
        distance(metres(junctions_->shape_of(network_->end_of(lanes_->list[from].arm)).carriageway[0][0]), middle);
    const Vec2 ahead = unit(middle - mix(start.at, end.at, 0.5));
    Polyline line{start.at};
    for (int step = -4; step <= 4; ++step)
      line.push_back(middle + turned(ahead, direction_at(radians(28 * step))) * std::max(radius - 1.6, 0.6 * radius));
    line.push_back(end.at);
    return line;
  }

  const Lanes* lanes_;
  const Junctions* junctions_;
  const Ground* ground_;
  const Network* network_;
  Links onward_;
  Links backward_;
};

}  // namespace

std::vector<Turn> turns_of(const Lanes& lanes, const Junctions& junctions, const Ground& ground) {
  if (lanes.list.empty()) return {};
  TurnPlanner planner(lanes, junctions, ground);
  for (int lane = 0; lane < count_of(lanes.list); ++lane) planner.add_lawful(lane);
  planner.free_trapped(false);
  planner.free_trapped(true);
  return planner.turns();
}

}  // namespace cardo
