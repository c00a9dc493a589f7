#include "places/overlaps.hpp"

#include "base/lists.hpp"
#include "city/ground.hpp"

namespace cardo {
namespace {

constexpr double kReach = 1.5;

}  // namespace

Overlaps::Overlaps(Polyline points, std::vector<Stretch> stretches, const Box& bounds)
    : points_(std::move(points)), stretches_(std::move(stretches)), index_(bounds, 15) {
  for (int i = 0; i < count_of(stretches_); ++i) {
    const Stretch& stretch = stretches_[i];
    index_.insert_round(i, Box::between(points_[stretch.from], points_[stretch.to]), stretch.half_width + kReach);
  }
}

std::vector<Overlaps::Share> Overlaps::shares_at(std::span<const Vec2> places) const {
  std::vector<Share> merged;
  std::vector<Share> shares;
  for (const Vec2 place : places) {
    shares.clear();
    double total = 0;
    for (const SpatialIndex::Entry& entry : index_.entries_at(place)) {
      const Stretch& stretch = stretches_[entry.item];
      const Vec2 step = points_[stretch.to] - points_[stretch.from];
      const double size = length(step);
      const double ahead = dot(place - points_[stretch.from], step) / size;
      const double station = std::clamp(ahead, 0.0, size);
      const double beside = std::abs(cross(step, place - points_[stretch.from])) / size - stretch.half_width;
      const double gap = length(Vec2(ahead - station, std::max(0.0, beside)));
      if (gap > kReach) continue;
      const double weight = square((Ground::kSlopeWidth - gap) / (gap + 0.02));
      shares.insert(shares.end(), {{stretch.from, weight * (size - station)}, {stretch.to, weight * station}});
      total += weight * size;
    }
    for (const Share& share : shares) {
      auto known = std::ranges::find(merged, share.point, &Share::point);
      if (known == merged.end()) known = merged.insert(known, {share.point, 0});
      known->weight += share.weight / total / count_of(places);
    }
  }
  return merged;
}

}  // namespace cardo
