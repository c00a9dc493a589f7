#include "generate/places/real_levels.hpp"

#include <algorithm>
#include <queue>
#include <span>
#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "generate/places/overlaps.hpp"
#include "generate/places/real_paving.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/segment.hpp"
#include "model/derived/ground.hpp"

namespace cardo {
namespace {

constexpr double kHeadroom = 5.6;

class Leveller {
 public:
  Leveller(City& city, const std::vector<int>& layers)
      : city_(&city), streets_(&city.network.streets), layers_(&layers), knots_(city.network) {
    for (int i = 0; i < count_of(knots_.places); ++i) {
      const bool is_grounded =
          std::ranges::any_of(knots_.links[i], [&](const Link& link) { return is_plain(link.street); });
      points_.push_back({.at = knots_.places[i],
                         .is_grounded = is_grounded,
                         .height = land_at(knots_.places[i]),
                         .links = knots_.links[i]});
    }
  }

  /// Takes the bumps of the elevation file out of the streets on the ground.
  void smooth() {
    for (int pass = 0; pass < 8; ++pass) {
      check_cancel();
      std::vector<double> means;
      means.reserve(points_.size());
      for (const Knot& point : points_)
        means.push_back(mean_round(point, [&](const Link& link) { return is_plain(link.street); }));
      for (std::size_t i = 0; i < points_.size(); ++i) points_[i].height = mix(points_[i].height, means[i], 0.5);
    }
  }

  /// Bridges and tunnels run straight between their ends, as far as the land lets them.
  void span() {
    std::vector<int> spans;
    for (int i = 0; i < count_of(*streets_); ++i) {
      if (!is_plain(i)) spans.push_back(i);
    }
    level_loose_nodes(spans);
    for (const int index : spans) {
      check_cancel();
      const Street& street = (*streets_)[index];
      const std::vector<double> stations = stations_of(metres(street.points));
      const Knot start = points_[street.from];
      const Knot end = points_[street.to];
      const double dip = street.kind == StreetClass::Path ? 0.45 : 0.15;
      for (int i = 0; i < count_of(stations); ++i) {
        Knot& point = points_[knots_.of_street[index][i]];
        if (point.is_grounded) continue;
        const double straight = mix(start.height, end.height, stations[i] / stations.back());
        const double portal = std::min(start.is_grounded ? stations[i] : kInfinity,
                                       end.is_grounded ? stations.back() - stations[i] : kInfinity);
        point.height = street.bridge ? std::max(straight, land_at(point.at))
                                     : std::min(straight, roof_over(point, portal) - std::min(kHeadroom, dip * portal));
      }
    }
  }

  /// Lifts each layer clear of those under it, with ramps that run back along the streets that lead to it.
  void lift_bridges() {
    SpatialIndex index(city_->bounds(), 60);
    for (int i = 0; i < count_of(*streets_); ++i) {
      if ((*streets_)[i].storey != Storey::Tunnel) index.insert(i, bounds_of((*streets_)[i].points));
    }
    for (const int layer : each_once(*layers_)) {
      std::vector<double> lifts(points_.size());
      std::vector<bool> held(points_.size());
      for (int i = 0; layer > 0 && i < count_of(*streets_); ++i) {
        if ((*layers_)[i] != layer) continue;
        for (const int other : index.items_near(bounds_of((*streets_)[i].points))) {
          if ((*layers_)[other] < layer) clear_over(i, other, lifts, held);
        }
      }
      add_ramps(std::move(lifts), held);
    }
    for (int i = 0; i < count_of(*streets_); ++i) {
      const auto soars = [&](int point) {
        return city_->terrain->shore.at(points_[point].at) > 10 &&
               points_[point].height > land_at(points_[point].at) + 3;
      };
      if ((*streets_)[i].bridge && std::ranges::any_of(knots_.of_street[i], soars))
        (*streets_)[i].storey = Storey::Raised;
    }
  }

  /// A stretch on the ground, one way, and the most that it may rise.
  struct Climb {
    int from, to;
    double most;
  };
  std::vector<Climb> climbs() const {
    std::vector<Climb> all;
    for (int i = 0; i < count_of(points_); ++i) {
      for (const Link& link : points_[i].links) {
        const Street& street = (*streets_)[link.street];
        if (street.storey == Storey::Ground)
          all.push_back({i, link.to, (street.kind == StreetClass::Path ? 0.45 : 0.2) * link.length});
      }
    }
    return all;
  }

  /// Shares out the rise of each that is too steep, between its two ends.
  void ease_grades(const std::vector<Climb>& all) {
    constexpr int kPasses = 4;
    check_cancel();
    std::vector<double> copy = heights();
    double* const own = copy.data();
    for (int pass = 0; pass < kPasses; ++pass) {
      for (const auto& [from, to, most] : all) {
        const double excess = own[to] - own[from] - most;
        if (excess < 0.01) continue;
        points_[from].height = own[from] += excess / 2;
        points_[to].height = own[to] -= excess / 2;
        points_[from].is_still = points_[to].is_still = false;
      }
    }
  }

  Overlaps overlaps() const {
    Polyline places;
    std::vector<Overlaps::Stretch> stretches;
    for (const Knot& point : points_) {
      for (const Link& link : point.links) {
        const Street& street = (*streets_)[link.street];
        if (street.storey == Storey::Ground && link.to > count_of(places))
          stretches.push_back({count_of(places), link.to, street.section.width / 2});
      }
      places.push_back(point.at);
    }
    return {std::move(places), std::move(stretches), city_->bounds()};
  }

  /// Chooses what `relax` goes by: the ground at each point, and `reach` of its street's width to each side.
  void look_across(double reach, const Overlaps& overlaps, Context& context) {
    context.parallel_for(points_.size(), [&](std::size_t i) {
      Knot& point = points_[i];
      const Across across = across_at(point);
      if (across.storey != Storey::Ground) return;
      point.shares =
          overlaps.shares_at(std::array{point.at - across.width * reach, point.at, point.at + across.width * reach});
    });
  }

  /// Moves each point to the ground that all the streets make together, which evens out those that overlap.
  void relax(bool wakes_all, Context& context) {
    const std::vector<double> before = heights();
    context.parallel_for(points_.size(), [&](std::size_t i) {
      Knot& point = points_[i];
      if (point.shares.empty() || (point.is_still && !wakes_all)) return;
      point.height = 0;
      for (const Overlaps::Share& share : point.shares) point.height += share.weight * before[share.point];
      point.is_still = std::abs(point.height - before[i]) < 0.01;
    });
  }

  void fit(const Overlaps& overlaps, Context& context) {
    std::vector<double> fitted = heights();
    fit_to_paving(fitted, knots_, city_->network, overlaps, context);
    for (std::size_t i = 0; i < fitted.size(); ++i) points_[i].height = fitted[i];
  }

  void lift_decks_clear_of_the_ground() {
    store();
    std::vector<int> near;
    SpatialIndex decks(city_->bounds(), 60);
    for (const Street& street : *streets_) {
      if (street.storey == Storey::Raised) decks.insert(0, bounds_of(street.points).grown(street.section.width));
    }
    for (int i = 0; i < count_of(*streets_); ++i) {
      if (!decks.items_near(Ground::reach_of((*streets_)[i])).empty()) near.push_back(i);
    }
    const Ground ground(*city_, city_->bounds(), near);
    for (Knot& point : points_) {
      const Across across = across_at(point);
      if (across.storey != Storey::Raised) continue;
      for (const double share : {-0.5, 0.0, 0.5})
        point.height = std::max(point.height, ground.height_at(point.at + across.width * share));
    }
    store();
  }

 private:
  struct Across {
    Vec2 width;
    Storey storey;
  };
  using Link = StreetKnots::Link;

  struct Knot {
    Vec2 at{};
    bool is_grounded = false;  ///< It is on a street that is neither bridge nor tunnel.
    bool is_still = false;     ///< It hardly moved in the last round.
    double height = 0;
    std::span<const Link> links;
    std::vector<Overlaps::Share> shares;
  };

  std::vector<double> heights() const {
    std::vector<double> all(points_.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = points_[i].height;
    return all;
  }

  /// Across the widest of the streets at a point, of those on the ground if there are any.
  Across across_at(const Knot& point) const {
    const auto street_of = [&](const Link& link) -> const Street& { return (*streets_)[link.street]; };
    const Link link = std::ranges::min(point.links, {}, [&](const Link& own) {
      return std::pair(street_of(own).storey, -street_of(own).section.width);
    });
    return {left_of(unit(points_[link.to].at - point.at)) * street_of(link).section.width, street_of(link).storey};
  }

  bool is_plain(int street) const { return is_on_plain_ground((*streets_)[street]); }

  double land_at(Vec2 at) const {
    const Terrain& terrain = city_->terrain;
    return terrain.shore.at(at) < 15 ? std::max(terrain.height.at(at), terrain.water_level.at(at) + 1.6)
                                     : terrain.height.at(at);
  }

  /// What a tunnel must stay under, so many metres from its portal: the lowest land or bed across it, but not so soon
  /// as to dive.
  double roof_over(const Knot& point, double portal) const {
    const Field& land = city_->terrain->height;
    const Vec2 aside = 0.6 * across_at(point).width;
    const double lowest = std::min({land.at(point.at - aside), land.at(point.at), land.at(point.at + aside)});
    return std::max(lowest, land_at(point.at) - 0.06 * portal);
  }

  template <typename Counts>
  double mean_round(const Knot& point, Counts counts) const {
    double sum = 0;
    double weights = 0;
    for (const Link& link : point.links) {
      const double weight = counts(link) ? 1 / (link.length + 0.5) : 0;
      sum += weight * points_[link.to].height;
      weights += weight;
    }
    return point.links.size() > 1 && weights > 0 ? sum / weights : point.height;
  }

  /// Those where only bridges or tunnels meet take the mean of the nodes round them.
  void level_loose_nodes(const std::vector<int>& spans) {
    std::vector<std::pair<int, std::vector<Link>>> loose;
    std::vector<int> nodes;
    for (const int index : spans) nodes.insert(nodes.end(), {(*streets_)[index].from, (*streets_)[index].to});
    for (const int node : each_once(std::move(nodes))) {
      if (points_[node].is_grounded) continue;
      std::vector<Link>& links = loose.emplace_back(node, std::vector<Link>()).second;
      for (const Arm arm : city_->network.nodes[node].arms)
        links.push_back({city_->network.end_of(arm), arm.street, length_of(city_->network.line_of(arm))});
    }
    for (int pass = 0; pass < 400; ++pass) {
      check_cancel();
      for (const auto& [node, links] : loose) {
        const Knot whole{.height = points_[node].height, .links = links};
        points_[node].height = mean_round(whole, [](const Link& /*link*/) { return true; });
      }
    }
  }

  void clear_over(int bridge, int other, std::vector<double>& lifts, std::vector<bool>& held) {
    const std::vector<int>& upper = knots_.of_street[bridge];
    const std::vector<int>& lower = knots_.of_street[other];
    for (int i = 1; i < count_of(upper); ++i) {
      check_cancel();
      for (int k = 1; k < count_of(lower); ++k) {
        const std::array above{upper[i - 1], upper[i]};
        const std::array below{lower[k - 1], lower[k]};
        if (std::ranges::find_first_of(above, below) != above.end() ||
            !crossing_share(points_[above[0]].at, points_[above[1]].at, points_[below[0]].at, points_[below[1]].at))
          continue;
        (*streets_)[bridge].storey = Storey::Raised;
        const double room = (*streets_)[other].kind == StreetClass::Path ? 3.8 : kHeadroom;
        const double wanted = std::max(points_[below[0]].height, points_[below[1]].height) + room;
        for (const int point : above) lifts[point] = std::max(lifts[point], wanted - points_[point].height);
        held[below[0]] = held[below[1]] = true;
      }
    }
  }

  void add_ramps(std::vector<double> lifts, const std::vector<bool>& held) {
    std::priority_queue<std::pair<double, int>> open;
    for (int i = 0; i < count_of(lifts); ++i) {
      if (lifts[i] > 0) open.emplace(lifts[i], i);
    }
    while (!open.empty()) {
      const auto [lift, point] = open.top();
      open.pop();
      for (const Link& link : points_[point].links) {
        const double left = lift - link.length * ((*streets_)[link.street].kind == StreetClass::Path ? 0.3 : 0.08);
        if (left <= lifts[link.to] || held[link.to]) continue;
        lifts[link.to] = left;
        open.emplace(left, link.to);
      }
    }
    for (std::size_t i = 0; i < lifts.size(); ++i) points_[i].height += lifts[i];
  }

  void store() { knots_.store(heights(), city_->network); }

  City* city_;
  std::vector<Street>* streets_;
  const std::vector<int>* layers_;
  StreetKnots knots_;
  std::vector<Knot> points_;  ///< One for each of those.
};

}  // namespace

void set_real_levels(City& city, const std::vector<int>& layers, Context& context) {
  Leveller leveller(city, layers);
  leveller.smooth();
  leveller.span();
  leveller.lift_bridges();
  const Overlaps overlaps = leveller.overlaps();
  leveller.look_across(0.48, overlaps, context);
  const std::vector<Leveller::Climb> climbs = leveller.climbs();
  for (int round = 0; round < 60; ++round) {
    leveller.ease_grades(climbs);
    leveller.relax(round % 6 == 0, context);
  }
  leveller.look_across(0.25, overlaps, context);
  for (int round = 0; round < 3; ++round) leveller.relax(round == 0, context);
  leveller.fit(overlaps, context);
  leveller.lift_decks_clear_of_the_ground();
}

}  // namespace cardo
