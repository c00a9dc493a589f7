// Dynamic programming over stations and heights chooses to pass over or under each hurdle. Its result is then smoothed,
// and held to the sides that it chose.
#include "generate/transport/profile.hpp"

#include <algorithm>
#include <numeric>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/math.hpp"

namespace cardo {
namespace {

/// The most steps of height from one station to the next.
constexpr int kRises = 3;

/// For each metre, at a height over the land.
double cost_of_structure(double over, ProfilePoint::Lean lean) {
  using enum ProfilePoint::Lean;
  const double above = std::min(0.14 * over + 0.025 * over * over, 1.5 + 0.07 * over);
  const double below = over < -kDeepestCutting ? 6.5 + (lean == Open ? 25 : 0) : -0.13 * over + 0.025 * over * over;
  if (lean == Viaduct) return over < 7.5 ? 1.5 * (7.5 - over) : 0.1 * (over - 7.5);
  return over > 0 ? above * (lean == Ground ? 3 : 1) : below;
}

/// Narrows each range to what the grade can reach from its neighbours.
void spread_limits(std::vector<Interval>& limits, const std::vector<double>& runs, double grade) {
  const auto narrow = [&](int i, int from) {
    const double climb = grade * std::abs(runs[i] - runs[from]);
    limits[i] = {std::max(limits[i].low, limits[from].low - climb),
                 std::min(limits[i].high, limits[from].high + climb)};
  };
  for (int i = 1; i < count_of(limits); ++i) narrow(i, i - 1);
  for (int i = count_of(limits) - 2; i >= 0; --i) narrow(i, i + 1);
}

class ProfileSearch {
 public:
  /// It tries the heights within `window` metres of the balanced profile.
  ProfileSearch(const std::vector<ProfilePoint>& points, double grade, double window = 27)
      : points_(&points),
        window_(window),
        nodes_(std::max(1, round_to_int(points.back().station / (points.back().station < 1000 ? 12 : 20))) + 1),
        step_(points.back().station / (count_of(nodes_) - 1)),
        rise_(grade * step_ / kRises) {
    std::vector<Interval> lands;
    std::vector<Interval> limits;
    std::vector<double> stations;
    for (const ProfilePoint& point : points) {
      lands.push_back({point.land, point.land});
      limits.push_back(point.limits);
      stations.push_back(point.station);
    }
    spread_limits(lands, stations, grade);
    spread_limits(limits, stations, grade);
    for (int i = 0; i < count_of(points); ++i) {
      Node& node = nodes_[round_to_int(stations[i] / step_)];
      node.points.push_back(i);
      const double middle = std::min(std::max((lands[i].low + lands[i].high) / 2, limits[i].low), limits[i].high);
      node.lowest = round_to_int((middle - window_) / rise_);
    }
    for (int i = 1; i < count_of(nodes_); ++i) {
      if (nodes_[i].points.empty()) nodes_[i] = nodes_[i - 1];
    }
  }

  /// At each of the points.
  std::vector<double> best() {
    const int count = round_to_int(2 * window_ / rise_);
    std::vector<double> costs(count);
    for (int i = 0; i < count_of(nodes_); ++i) {
      check_cancel();
      Node& node = nodes_[i];
      std::vector<double> next(count, kInfinity);
      node.rises.resize(count);
      const int shift = i == 0 ? 0 : node.lowest - nodes_[i - 1].lowest;
      const int most = i > 0 && is_level(node) && is_level(nodes_[i - 1]) ? 0 : kRises;
      for (int k = 0; k < count; ++k) {
        for (int rise = std::max(-most, k + shift - count + 1); rise <= std::min(most, k + shift); ++rise) {
          const double cost = costs[k + shift - rise] + kRiseCost * rise * rise;
          if (cost < next[k]) std::tie(next[k], node.rises[k]) = std::pair(cost, static_cast<std::int8_t>(rise));
        }
        if (next[k] < kInfinity) next[k] += cost_at(node, (node.lowest + k) * rise_);
      }
      costs = std::move(next);
    }
    const auto least = std::ranges::min_element(costs);
    if (*least == kInfinity) return {};
    std::vector<double> heights(nodes_.size());
    for (int i = count_of(nodes_) - 1, level = nodes_.back().lowest + static_cast<int>(least - costs.begin()); i >= 0;
         --i) {
      heights[i] = level * rise_;
      level -= nodes_[i].rises[level - nodes_[i].lowest];
    }
    std::vector<double> fine;
    for (const ProfilePoint& point : *points_) {
      const int before = std::min(floor_to_int(point.station / step_), count_of(heights) - 2);
      fine.push_back(mix(heights[before], heights[before + 1], point.station / step_ - before));
    }
    return fine;
  }

 private:
  /// It keeps a road from dipping between each two of its bridges.
  static constexpr double kRiseCost = 0.13;

  struct Node {
    std::vector<int> points;
    int lowest = 0;                  ///< Its first height, in rises.
    std::vector<std::int8_t> rises;  ///< For each height, the best way to come to it.
  };

  bool is_level(const Node& node) const {
    return std::ranges::any_of(node.points, [&](int i) { return (*points_)[i].is_level; });
  }

  double cost_at(const Node& node, double height) const {
    // Smoothing cuts a crest by about so much.
    constexpr double kSpare = 0.4;
    constexpr double kLevelCrossing = 1.5;
    const ProfilePoint& middle = (*points_)[node.points[node.points.size() / 2]];
    double cost = cost_of_structure(height - middle.land, middle.lean);
    for (const int index : node.points) {
      const ProfilePoint& point = (*points_)[index];
      if (height < point.limits.low - kRises * rise_ || height > point.limits.high + kRises * rise_) return kInfinity;
      cost += 30 * std::max({0.0, point.limits.low - height, height - point.limits.high}) +
              8 * std::max({0.0, point.wish.low - height, height - point.wish.high});
      for (const Hurdle& hurdle : point.hurdles) {
        if (height <= hurdle.barred.low - kSpare || height >= hurdle.barred.high + kSpare) continue;
        if (!hurdle.level || std::abs(height - *hurdle.level) > rise_) return kInfinity;
        cost += kLevelCrossing / count_of(point.hurdles);
      }
    }
    return cost;
  }

  const std::vector<ProfilePoint>* points_;
  double window_;
  std::vector<Node> nodes_;
  double step_;
  double rise_;
};

/// On the sides of the hurdles that these heights take.
std::vector<Interval> limits_round(const std::vector<double>& heights, const std::vector<ProfilePoint>& points) {
  std::vector<Interval> all;
  for (int i = 0; i < count_of(points); ++i) {
    Interval limits = points[i].limits;
    const auto hold = [&](double low, double high) {
      limits = {std::max(limits.low, low), std::min(limits.high, high)};
    };
    if (points[i].is_level) {
      int middle = i;
      while (middle > 0 && points[middle - 1].is_level) --middle;
      if (middle + 2 < count_of(points)) middle += 2;
      hold(heights[middle], heights[middle]);
    }
    for (const Hurdle& hurdle : points[i].hurdles) {
      if (hurdle.level && std::abs(heights[i] - *hurdle.level) < 2) {
        hold(*hurdle.level - 0.03, *hurdle.level + 0.03);
      } else if (heights[i] > (hurdle.barred.low + hurdle.barred.high) / 2) {
        hold(hurdle.barred.high, kInfinity);
      } else {
        hold(-kInfinity, hurdle.barred.low);
      }
    }
    all.push_back(limits);
  }
  return all;
}

/// Each pass keeps to any grade that the heights did.
void ease(std::vector<double>& heights, const std::vector<double>& stations, bool is_closed, int passes) {
  const int last = count_of(heights) - 1;
  for (int pass = 0; pass < passes; ++pass) {
    const std::vector<double> old = heights;
    for (int i = 1; i < last; ++i) {
      const double share = (stations[i] - stations[i - 1]) / (stations[i + 1] - stations[i - 1]);
      heights[i] = mix(old[i], mix(old[i - 1], old[i + 1], share), 0.5);
    }
    if (is_closed) heights[0] = heights[last] = mix(old[0], (old[1] + old[last - 1]) / 2, 0.5);
  }
}

/// The height at which a ring would like its ends to meet.
std::optional<double> seam_of(const std::vector<ProfilePoint>& points, double grade) {
  const int half = std::min(80, count_of(points) / 2);
  std::vector<ProfilePoint> across(points.end() - 1 - half, points.end() - 1);
  across.insert(across.end(), points.begin(), points.begin() + half);
  for (int i = 0; i < count_of(across); ++i) across[i].station = i * points[1].station;
  const std::vector<double> heights = ProfileSearch(across, grade).best();
  return heights.empty() ? std::nullopt : std::optional(heights[half]);
}

}  // namespace

std::vector<double> solve_profile(std::vector<ProfilePoint> points, double grade, double steepest, bool is_closed) {
  if (const std::optional<double> seam = is_closed ? seam_of(points, grade) : std::nullopt)
    points.front().limits = points.back().limits = {*seam, *seam};
  std::vector<double> heights = ProfileSearch(points, grade).best();
  if (heights.empty()) heights = ProfileSearch(points, grade, 48).best();
  if (heights.empty()) heights = ProfileSearch(points, mix(grade, steepest, 0.7), 48).best();
  if (heights.empty()) return heights;
  std::vector<double> stations(points.size());
  std::ranges::transform(points, stations.begin(), &ProfilePoint::station);
  std::vector<Interval> limits = limits_round(heights, points);
  spread_limits(limits, stations, steepest);
  if (std::ranges::any_of(limits, [](Interval range) { return range.low > range.high + 1e-3; })) return {};
  for (const int passes : {24, 6, 2}) {
    ease(heights, stations, is_closed, passes);
    for (int i = 0; i < count_of(heights); ++i)
      heights[i] = std::min(std::max(heights[i], limits[i].low), limits[i].high);
  }
  if (is_closed && std::abs(heights.back() - heights.front()) > 0.01) return {};
  for (double& height : heights) height = round_to_mm(height);
  if (is_closed) heights.back() = heights.front();
  return heights;
}

}  // namespace cardo
