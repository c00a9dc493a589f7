#include "geometry/long_line.hpp"

#include <bit>

#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {

LongLine::LongLine(Polyline points) : points_(std::move(points)), boxes_(2 * std::bit_ceil(points_.size() / kRun + 1)) {
  const int leaves = count_of(boxes_) / 2;
  for (int i = 0; i < count_of(points_); ++i) {
    for (int node = leaves + i / kRun; node > 0; node /= 2) {
      boxes_[node].include(points_[i]);
      boxes_[node].include(points_[std::min(i + 1, count_of(points_) - 1)]);
    }
  }
}

double LongLine::distance_to(Vec2 place) const {
  double least_square = kInfinity;
  if (!boxes_.empty()) search(1, place, least_square);
  return std::sqrt(least_square);
}

void LongLine::search(int node, Vec2 place, double& least_square) const {
  if (const int run = node - count_of(boxes_) / 2; run >= 0) {
    for (int i = run * kRun; i < std::min((run + 1) * kRun, count_of(points_) - 1); ++i) {
      const Vec2 gap = place - nearest_on_segment(place, points_[i], points_[i + 1]);
      least_square = std::min(least_square, dot(gap, gap));
    }
    return;
  }
  const auto square_to = [&](int child) {
    constexpr double kRounding = 1e-6;
    const Vec2 gap = max(max(boxes_[child].low - place, place - boxes_[child].high) - kRounding, 0.0);
    return dot(gap, gap);
  };
  const int nearer = 2 * node + (square_to(2 * node + 1) < square_to(2 * node) ? 1 : 0);
  for (const int child : {nearer, nearer ^ 1}) {
    if (square_to(child) < least_square) search(child, place, least_square);
  }
}

}  // namespace cardo
