#include "generate/places/real_paving.hpp"

#include "base/cancel.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

/// Metres that paving may be from its street's line.
constexpr double kMostMisfit = 0.34;

/// Bounds a weighted sum of knots' heights, such as the paving at one place less a street's line there.
struct HeightLimit {
  std::vector<Overlaps::Share> shares;
  double most = kMostMisfit;

  double sum_of(const std::vector<double>& heights) const {
    double sum = 0;
    for (const Overlaps::Share& share : shares) sum += share.weight * heights[share.point];
    return sum;
  }

  /// Kaczmarz's step: the least change that meets it, shared out by how readily each knot moves.
  void impose(std::vector<double>& heights, const std::vector<double>& readiness) const {
    const double sum = sum_of(heights);
    const double excess = sum - std::clamp(sum, -most, most);
    if (excess == 0) return;
    double norm = 0;
    for (const auto& [knot, weight] : shares) norm += square(weight) * readiness[knot];
    for (const auto& [knot, weight] : shares) heights[knot] -= excess * weight * readiness[knot] / norm;
  }
};

/// For the places along and across a street that other streets have a part in.
std::vector<HeightLimit> misfits_along(const std::vector<int>& own, double width, const Polyline& places,
                                       const Overlaps& overlaps) {
  constexpr double kProbeGap = 3;
  // The mesh has corners at the edges.
  constexpr std::array kSides{-0.47, -0.25, 0.0, 0.25, 0.47};
  std::vector<HeightLimit> misfits;
  for (int i = 1; i < count_of(own); ++i) {
    const Vec2 step = places[own[i]] - places[own[i - 1]];
    const int count = ceil_to_int(length(step) / kProbeGap) | 1;
    for (int k = 0; k < count_of(kSides) * count; ++k) {
      const double along = (k % count + 0.5) / count;
      const Vec2 aside = left_of(unit(step)) * (width * kSides.at(k / count));
      HeightLimit misfit{overlaps.shares_at(std::array{places[own[i - 1]] + step * along + aside})};
      double foreign = 0;
      for (Overlaps::Share& share : misfit.shares) {
        if (share.point == own[i - 1] || share.point == own[i]) {
          share.weight -= share.point == own[i] ? along : 1 - along;
        } else {
          foreign += share.weight;
        }
      }
      if (foreign > 0.03) misfits.push_back(std::move(misfit));
    }
  }
  return misfits;
}

/// No stretch may become steep, or steeper than it is.
void add_grades(const std::vector<int>& own, double grade, const Polyline& places, const std::vector<double>& heights,
                std::vector<HeightLimit>& limits) {
  for (int i = 1; i < count_of(own); ++i) {
    const double rise = std::abs(heights[own[i]] - heights[own[i - 1]]);
    limits.push_back(
        {{{own[i], 1}, {own[i - 1], -1}}, std::max(rise, grade * distance(places[own[i]], places[own[i - 1]]))});
  }
}

}  // namespace

void fit_to_paving(std::vector<double>& heights, const StreetKnots& knots, const Network& network,
                   const Overlaps& overlaps, Context& context) {
  constexpr int kRounds = 12;
  constexpr int kSweeps = 25;
  std::vector<std::vector<HeightLimit>> limits(network.streets.size());
  context.parallel_for(limits.size(), [&](std::size_t i) {
    const Street& street = network.streets[i];
    if (street.storey == Storey::Ground)
      limits[i] = misfits_along(knots.of_street[i], street.section.width, knots.places, overlaps);
    add_grades(knots.of_street[i], street.kind == StreetClass::Path ? 0.7 : 0.21, knots.places, heights, limits[i]);
  });
  // A path gives way to a road.
  std::vector<double> readiness(heights.size(), 1);
  for (int i = 0; i < count_of(limits); ++i) {
    if (network.streets[i].kind == StreetClass::Path) continue;
    for (const int knot : knots.of_street[i]) readiness[knot] = 0.2;
  }
  for (int round = 0; round < kRounds; ++round) {
    check_cancel();
    std::vector<const HeightLimit*> tight;
    for (const std::vector<HeightLimit>& own : limits) {
      for (const HeightLimit& limit : own) {
        if (std::abs(limit.sum_of(heights)) > 0.8 * limit.most) tight.push_back(&limit);
      }
    }
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      for (const HeightLimit* limit : tight) limit->impose(heights, readiness);
    }
  }
}

}  // namespace cardo
