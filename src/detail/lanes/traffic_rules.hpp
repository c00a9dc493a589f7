#pragma once

#include <array>
#include <map>
#include <vector>

#include "detail/lanes/flows.hpp"

namespace cardo {

enum class LaneControl : std::uint8_t { None, GiveWay, Signal };

/// What holds where a street meets a node.
struct EndRule {
  LaneControl control =
      LaneControl::None;  ///< Over traffic that arrives; or the signals that an inner street is under.
  bool has_crossing = false;
  bool is_junction = false;  ///< It is, or is part of, one of three roads or more.
  bool wants_pocket = false;
  bool meets_two_way = false;
  std::uint8_t turns = 0;  ///< Those that are open to traffic that arrives.

  bool operator==(const EndRule&) const = default;
};

struct StreetRule {
  Flow flow = Flow::None;
  bool is_inner = false;  ///< It is so short that it is part of a junction.
  std::array<EndRule, 2> ends;

  /// At the node that an arm of it leaves.
  const EndRule& at(Arm arm) const { return ends.at(arm.backwards ? 1 : 0); }
  bool operator==(const StreetRule&) const = default;
};

/// All about a street's traffic that depends on other streets than those it meets. Paint, signs and lanes read this.
/// Each rule is worked out when it is asked for, from the streets near by. For one thread at a time.
class TrafficRules {
 public:
  explicit TrafficRules(StreetWeb web) : web_(std::move(web)) {}
  TrafficRules(const TrafficRules&) = delete;
  TrafficRules& operator=(const TrafficRules&) = delete;

  const StreetWeb& web() const { return web_; }
  Flows& flows() { return flows_; }
  StreetRule of(int street);

  /// The streets whose rules may depend on these ones' flows, or on the nodes at their ends.
  std::vector<int> streets_round(const std::vector<int>& streets);

 private:
  /// Nodes that inner streets join.
  struct Crossroads {
    std::vector<Arm> mouths;  ///< The other streets, as they leave it.
    std::vector<Arm> inner;
    Point first;  ///< The least of its nodes.
    bool has_signals = false;
    std::array<int, 2> priority{-1, -1};  ///< The streets that give way to none.
  };

  /// From an arm's node, on through nodes that have only two roads, for a short way.
  std::vector<Arm> run_from(Arm arm) const;
  bool is_inner(int street);
  const Crossroads& crossroads_at(Arm arm);
  bool is_tagged(Arm mouth, TrafficTag::Kind kind, double reach) const;
  bool is_mapped(const Crossroads& crossroads, bool RealPlace::* has_any) const;
  bool needs_signals(const Crossroads& crossroads);
  std::array<int, 2> priority_at(const Crossroads& crossroads);
  bool gives_way(Arm mouth, const Crossroads& crossroads) const;
  bool has_crossing(Arm arm, const Crossroads& crossroads, LaneControl control);
  /// The mouths that traffic can reach by a way that it has come.
  void add_ways_out(std::vector<Arm>& way, std::vector<Arm>& mouths);
  EndRule rule_at(Arm arm);

  StreetWeb web_;
  Flows flows_{web_};
  std::map<int, bool> inner_;
  std::map<Point, std::shared_ptr<const Crossroads>> crossroads_;
};

}  // namespace cardo
