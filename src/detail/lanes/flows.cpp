#include "detail/lanes/flows.hpp"

#include <optional>
#include <queue>

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "model/derived/driving_side.hpp"

namespace cardo {
namespace {

bool has_room_to_pass(const Street& street) {
  constexpr double kNarrowestTwoWay = 4.9;
  return street.section.carriageway - street.section.median >= kNarrowestTwoWay;
}

bool needs_direction(const Street& street) {
  if (street.kind == StreetClass::Path || street.one_way || street.roundabout) return false;
  return !has_room_to_pass(street) || (street.section.lanes == 1 && !street.imported);
}

/// Whether traffic on it is taken to reach the rest of the city.
bool bounds_quarters(const Street& street) {
  return !needs_direction(street) && (is_major(street.kind) || street.imported);
}

bool is_quarter_gate(const StreetWeb& web, Arm arm) {
  return std::ranges::any_of(web.roads_at(arm), [&](Arm other) { return bounds_quarters(web[other]); });
}

std::vector<int> quarter_of(const StreetWeb& web, int first) {
  std::vector<int> streets{first};
  std::map<int, Flow> seen{{first, Flow::None}};
  for (int i = 0; i < count_of(streets); ++i) {
    for (const Arm end : {Arm{streets[i], false}, Arm{streets[i], true}}) {
      if (is_quarter_gate(web, end)) continue;
      for (const Arm next : web.roads_at(end)) {
        if (seen.try_emplace(next.street).second) streets.push_back(next.street);
      }
    }
  }
  return streets;
}

}  // namespace

/// Directs narrow streets an ear at a time (Robbins, 1939): a run from streets that traffic reaches to others that it
/// leaves, by turns that a car can make.
class Flows::Quarter {
 public:
  Quarter(Flows& flows, std::vector<int> streets) : flows_(&flows), web_(flows.web_), narrow_(std::move(streets)) {
    sort_by(narrow_, [&](int street) { return (*web_)[{street}].id; });
    const auto has_gate = [&](int street) {
      return is_quarter_gate(*web_, {street, false}) || is_quarter_gate(*web_, {street, true});
    };
    if (std::ranges::none_of(narrow_, has_gate)) hub_ = web_->start_of({std::ranges::min(narrow_, {}, remoteness())});
    std::erase_if(narrow_, [&](int street) { return !needs_direction((*web_)[{street}]); });
    for (const int street : narrow_) flow(street) = Flow::None;
  }

  void direct() {
    for (const int street : narrow_) try_both_ways(street);
    bool has_widened = false;
    for (const int street : narrow_) {
      if (flow(street) != Flow::None || !has_room_to_pass((*web_)[{street}])) continue;
      flow(street) = Flow::Both;
      has_widened = true;
    }
    for (const int street : narrow_) {
      if (has_widened) try_both_ways(street);
    }
  }

 private:
  std::function<double(int)> remoteness() const {
    return [this](int street) {
      return length(metres(web_->start_of({street}))) + (web_->roads_at({street}).size() > 2 ? 0 : 1e6);
    };
  }

  Flow& flow(int street) { return flows_->chosen_[street]; }
  bool is_open(Arm arm) { return needs_direction((*web_)[arm]) && flow(arm.street) == Flow::None; }

  /// The same for all the blocks of one street.
  bool is_preferred(Arm arm) const {
    std::uint64_t key = 0;
    for (const char letter : (*web_)[arm].name) key = Random(key).bits(static_cast<unsigned char>(letter));
    const Vec2 chord = metres(web_->start_of(arm.reversed())) - metres(web_->start_of(arm));
    return dot(chord, direction_at(Random(key).range("way", 0, 2 * kPi))) > 0;
  }

  /// Radians, unless it is too sharp for their widths.
  std::optional<double> bend_between(Arm from, Arm to) const {
    const double bend = std::abs(angle_between(-web_->heading_of(from.reversed()), web_->heading_of(to)));
    const double widths = (*web_)[from].section.carriageway + (*web_)[to].section.carriageway;
    return bend < radians(std::min(95 + 2.5 * widths, 140.0)) ? std::optional(bend) : std::nullopt;
  }

  /// Whether a search may go along an arm, and then whether it has arrived.
  std::optional<bool> step_onto(Arm arm, Arm driven) {
    if (is_open(arm)) return false;
    const bool is_narrow = needs_direction((*web_)[arm]);
    const Flow own = is_narrow ? flow(arm.street) : flows_->given_flow(arm.street);
    if (!cardo::runs_along(own, driven)) return std::nullopt;
    return bounds_quarters((*web_)[arm]) || (is_narrow && own != Flow::Both);
  }

  struct Hop {
    Arm arm;
    int before;
  };

  /// Those that lead to the `last`, but for the first.
  bool take_hops(const std::vector<Hop>& hops, int last, bool upstream, std::vector<int>& taken) {
    for (int i = last; i > 0; i = hops[i].before) {
      if (!take(upstream ? hops[i].arm.reversed() : hops[i].arm, taken)) return false;
    }
    return true;
  }

  /// Directs the open streets on the easiest way on from an arm, which is against the traffic if `upstream`. Lists them
  /// in `taken`. False if there is no way.
  bool extend(Arm first, bool upstream, std::vector<int>& taken) {
    std::vector<Hop> steps{{first, -1}};
    std::map<int, Flow> seen;  // By twice a street's number, and one more for its other way.
    using Visit = std::pair<double, int>;
    std::priority_queue<Visit, std::vector<Visit>, std::greater<>> open;
    for (open.emplace(0, 0); !open.empty();) {
      const auto [cost, at] = open.top();
      open.pop();
      const Arm arm = steps[at].arm;
      if (!seen.try_emplace(2 * arm.street + static_cast<int>(arm.backwards)).second) continue;
      const bool is_gate = is_quarter_gate(*web_, arm.reversed());
      bool has_arrived = web_->start_of(arm.reversed()) == hub_;
      for (const Arm next : web_->roads_after(arm)) {
        const Arm driven = upstream ? next.reversed() : next;
        if (next.street == arm.street || (is_gate && !bounds_quarters((*web_)[next]))) continue;
        const std::optional<double> bend = bend_between(arm, next);
        const std::optional<bool> step = bend && next.street != first.street ? step_onto(next, driven) : std::nullopt;
        // Streets of this ear lead only back to it.
        if (!step || std::ranges::count(taken, next.street) > 0) continue;
        has_arrived = has_arrived || *step;
        open.emplace(cost + web_->length_of(next) * (is_preferred(driven) ? 1 : 2) + 80 * bend.value_or(0),
                     count_of(steps));
        steps.push_back({next, at});
      }
      if (has_arrived) return take_hops(steps, at, upstream, taken);
    }
    return false;
  }

  /// False if the ear has it already.
  bool take(Arm driven, std::vector<int>& taken) {
    if (!is_open(driven)) return std::ranges::count(taken, driven.street) == 0;
    flow(driven.street) = flow_along(driven);
    taken.push_back(driven.street);
    return true;
  }

  void try_both_ways(int street) {
    const bool backwards = !is_preferred({street, false});
    for (const Arm arm : {Arm{street, backwards}, Arm{street, !backwards}}) {
      std::vector<int> taken;
      if (!is_open(arm)) return;
      take(arm, taken);
      if (extend(arm, false, taken) && extend(arm.reversed(), true, taken)) return;
      for (const int other : taken) flow(other) = Flow::None;
    }
  }

  Flows* flows_;
  const StreetWeb* web_;
  std::vector<int> narrow_;
  std::optional<Point> hub_;  ///< Where the first ear starts and ends, if the quarter is the whole town.
};

Flows::Flows(const StreetWeb& web) : web_(&web), keeps_left_(keeps_left(web.land())) {}

std::vector<int> Flows::roundabout_from(Arm arm) const {
  constexpr std::size_t kMostStreets = 64;
  std::vector<int> streets{arm.street};
  while (streets.size() < kMostStreets && (streets.size() == 1 || streets.back() != streets.front())) {
    const std::vector<Arm>& arms = web_->roads_after(arm);
    const auto next = std::ranges::find_if(
        arms, [&](Arm other) { return other.backwards == arm.backwards && (*web_)[other].roundabout; });
    if (next == arms.end()) break;
    arm = *next;
    streets.push_back(arm.street);
  }
  return streets;
}

Flow Flows::given_flow(int street) const {
  const Street& own = (*web_)[{street}];
  if (own.kind == StreetClass::Path) return Flow::None;
  if (is_motorway(own) && keeps_left_) return Flow::Backward;
  if (own.one_way) return Flow::Forward;
  if (!own.roundabout || own.imported) return Flow::Both;
  // One that an edit has broken has traffic both ways.
  const std::vector<int> ring = roundabout_from({street, false});
  if (ring.size() == 1 || ring.back() != street) return Flow::Both;
  return keeps_left_ ? Flow::Backward : Flow::Forward;
}

Flow Flows::of(int street) {
  if (!needs_direction((*web_)[{street}])) return given_flow(street);
  if (!chosen_.contains(street)) Quarter(*this, quarter_of(*web_, street)).direct();
  return chosen_[street];
}

std::vector<int> Flows::dependants_of(int street) const {
  const Street& own = (*web_)[{street}];
  if (own.roundabout) return flatten<int>({roundabout_from({street, false}), roundabout_from({street, true})});
  if (own.kind == StreetClass::Path || bounds_quarters(own)) return {street};
  return quarter_of(*web_, street);
}

}  // namespace cardo
