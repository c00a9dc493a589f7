#include "generate/places/real_clearances.hpp"

#include <algorithm>
#include <map>
#include <queue>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/places/street_knots.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kSteepestRamp = 0.21;

/// One of the two streets at a crossing.
struct CrossingWay {
  int street = 0;
  int from = 0;  ///< The knots that the crossing is between,
  int to = 0;
  double share = 0;          ///< and how far along.
  std::vector<int> spanned;  ///< Those two, and any more within the width of the other street.
};

struct RealCrossing {
  CrossingWay upper, lower;
};

/// Metres by which each knot moves.
using Shifts = std::map<int, double>;

class Clearer {
 public:
  Clearer(City& city, const std::vector<int>& layers)
      : network_(&city.network), layers_(&layers), knots_(city.network), heights_(knots_.heights_in(city.network)) {
    SpatialIndex index(city.bounds(), 60);
    for (int i = 0; i < count_of(layers); ++i) {
      if (!is_on_plain_ground(street(i))) index.insert(i, bounds_of(street(i).points));
    }
    for (int i = 0; i < count_of(layers); ++i) {
      check_cancel();
      for (const int other : index.items_near(bounds_of(street(i).points))) {
        if (is_on_plain_ground(street(i)) || other < i) add_crossings(i, other);
      }
    }
    // Outwards from the ground, so that each layer makes way for one that is settled.
    sort_by(crossings_, [&](const RealCrossing& crossing) {
      return std::abs(layers[(sinks(crossing) ? crossing.lower : crossing.upper).street]);
    });
  }

  /// One ramp can spoil another crossing, so it goes round a few times.
  Polyline clear() {
    constexpr int kRounds = 5;
    Polyline left;
    for (int round = 0; round <= kRounds; ++round) {
      for (const RealCrossing& crossing : crossings_) {
        check_cancel();
        if (level_of(crossing.upper) - level_of(crossing.lower) >= room_under(crossing).low) continue;
        const CrossingWay& way = crossing.lower;
        if (round == kRounds) left.push_back(mix(knots_.places[way.from], knots_.places[way.to], way.share));
        if (round < kRounds) make_room(crossing);
      }
    }
    return left;
  }

  /// They are cut where they leave the ground.
  std::vector<Street> take_streets() {
    const std::vector<double> before = knots_.heights_in(*network_);
    knots_.store(heights_, *network_);
    std::vector<Street> streets;
    for (int i = 0; i < count_of(*layers_); ++i) {
      const std::vector<int>& own = knots_.of_street[i];
      const auto storey_of = [&](int end) {
        const double rise = heights_[own[end - 1]] - before[own[end - 1]] + heights_[own[end]] - before[own[end]];
        if (rise == 0 || street(i).storey != Storey::Ground) return street(i).storey;
        return rise > 0 ? Storey::Raised : Storey::Tunnel;
      };
      for (int first = 0, last = 1; last < count_of(own); ++last) {
        if (last + 1 < count_of(own) && storey_of(last + 1) == storey_of(last)) continue;
        Street& part = streets.emplace_back(part_of(street(i), first, last));
        part.storey = storey_of(last);
        part.bridge = part.bridge || part.storey == Storey::Raised;
        first = last;
      }
    }
    return streets;
  }

 private:
  const Street& street(int index) const { return network_->streets[index]; }
  bool is_path(int index) const { return street(index).kind == StreetClass::Path; }
  bool sinks(const RealCrossing& crossing) const { return street(crossing.lower.street).storey == Storey::Tunnel; }
  double level_of(const CrossingWay& way) const { return mix(heights_[way.from], heights_[way.to], way.share); }

  /// Metres between the two surfaces: the least that will do, and what it is given otherwise.
  Interval room_under(const RealCrossing& crossing) const {
    return is_path(crossing.lower.street) ? Interval{3, 3.4} : Interval{5.1, 5.6};
  }

  CrossingWay way_at(int index, int end, double share, int other) const {
    const std::vector<int>& own = knots_.of_street[index];
    CrossingWay way{index, own[end - 1], own[end], share, {}};
    const Vec2 at = mix(knots_.places[way.from], knots_.places[way.to], share);
    const auto is_within = [&](int i) { return distance(knots_.places[own[i]], at) < street(other).section.width / 2; };
    int first = end - 1;
    int last = end;
    while (first > 0 && is_within(first)) --first;
    while (last + 1 < count_of(own) && is_within(last)) ++last;
    way.spanned.assign(own.begin() + first, own.begin() + last + 1);
    return way;
  }

  void add_crossings(int first, int second) {
    // A path is taken to meet a way of its own layer, and any way underground, where layers are mostly guesses.
    const int step = (*layers_)[first] - (*layers_)[second];
    const bool are_below = std::max((*layers_)[first], (*layers_)[second]) < 0;
    if ((step == 0 || are_below) && (is_path(first) || is_path(second))) return;
    const std::vector<int>& ones = knots_.of_street[first];
    const std::vector<int>& others = knots_.of_street[second];
    const Polyline& at = knots_.places;
    for (int i = 1; i < count_of(ones); ++i) {
      check_cancel();
      for (int k = 1; k < count_of(others); ++k) {
        const std::array one{ones[i - 1], ones[i]};
        const std::array other{others[k - 1], others[k]};
        const std::optional<double> share = crossing_share(at[one[0]], at[one[1]], at[other[0]], at[other[1]]);
        if (!share || std::ranges::find_first_of(one, other) != one.end()) continue;
        const Vec2 place = mix(at[one[0]], at[one[1]], *share);
        RealCrossing crossing{way_at(first, i, *share, second),
                              way_at(second, k, nearest_share(place, at[other[0]], at[other[1]]), first)};
        if (step < 0 || (step == 0 && level_of(crossing.upper) < level_of(crossing.lower)))
          std::swap(crossing.upper, crossing.lower);
        crossings_.push_back(std::move(crossing));
      }
    }
  }

  /// The gentlest ramps that take no junction off the ground, or else the steepest.
  void make_room(const RealCrossing& crossing) {
    std::optional<Shifts> shifts;
    const auto is_junction = [&](const auto& shift) {
      return std::ranges::count_if(knots_.links[shift.first], [&](const StreetKnots::Link& link) {
               return is_on_plain_ground(street(link.street)) && !is_path(link.street);
             }) > 2;
    };
    const StreetClass kind = street((sinks(crossing) ? crossing.lower : crossing.upper).street).kind;
    const bool is_fast = kind == StreetClass::Highway || kind == StreetClass::Arterial;
    for (const double grade : {is_fast ? 0.07 : 0.11, 0.13, 0.17, kSteepestRamp}) {
      shifts = ramps_for(crossing, grade);
      if (shifts && std::ranges::none_of(*shifts, is_junction)) break;
    }
    for (const auto& [knot, shift] : shifts.value_or(Shifts())) heights_[knot] += sinks(crossing) ? -shift : shift;
  }

  /// None if they would move the other street, lift a tunnel or sink a bridge. Paths may be thrice as steep.
  std::optional<Shifts> ramps_for(const RealCrossing& crossing, double grade) const {
    const bool is_down = sinks(crossing);
    const double sense = is_down ? -1 : 1;
    const CrossingWay& still = is_down ? crossing.upper : crossing.lower;
    const double wanted = level_of(still) + sense * room_under(crossing).high;
    const CrossingWay& moved = is_down ? crossing.lower : crossing.upper;
    std::priority_queue<std::pair<double, int>> open;
    for (const int knot : moved.spanned) {
      if (const double shift = sense * (wanted - heights_[knot]); shift > 0) open.emplace(shift, knot);
    }
    Shifts shifts;
    while (!open.empty()) {
      const auto [shift, knot] = open.top();
      open.pop();
      if (!shifts.try_emplace(knot, shift).second) continue;
      if (std::ranges::count(still.spanned, knot) > 0) return std::nullopt;
      for (const StreetKnots::Link& link : knots_.links[knot]) {
        const Street& way = street(link.street);
        if (is_down ? way.bridge : way.storey == Storey::Tunnel) return std::nullopt;
        const double run = (is_path(link.street) ? 3 : 1) * link.length;
        const double climb = sense * (heights_[knot] - heights_[link.to]);
        // A street that is steep already must be a little steeper, or its ramp would never end.
        const double gain =
            std::max(grade * run - climb, std::clamp(kSteepestRamp * run - climb, 0.02 * run, 0.05 * run));
        if (shift - gain > 0.05) open.emplace(shift - gain, link.to);
      }
    }
    return shifts;
  }

  Network* network_;
  const std::vector<int>* layers_;
  StreetKnots knots_;
  std::vector<double> heights_;
  std::vector<RealCrossing> crossings_;
};

}  // namespace

Polyline clear_real_crossings(City& city, const std::vector<int>& layers) {
  Clearer clearer(city, layers);
  Polyline left = clearer.clear();
  city.network = connect(clearer.take_streets(), city.bounds());
  return left;
}

}  // namespace cardo
