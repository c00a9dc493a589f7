#include "generate/places/overlaps.hpp"

#include "base/lists.hpp"
#include "model/derived/paved_stretch.hpp"

namespace cardo {
namespace {

constexpr double kReach = 1.5;

}  // namespace

Overlaps::Overlaps(Polyline points, std::vector<Stretch> stretches, const Box& bounds)
    : points_(std::move(points)), stretches_(std::move(stretches)) {
  std::vector<ReachIndex::Item> items;
  items.reserve(stretches_.size());
  for (const Stretch& stretch : stretches_)
    items.push_back({Box::between(points_[stretch.from], points_[stretch.to]), stretch.half_width + kReach});
  index_ = ReachIndex(bounds, 15, items);
}

std::vector<Overlaps::Share> Overlaps::shares_at(std::span<const Vec2> places) const {
  std::vector<Share> merged;
  std::vector<Share> shares;
  for (const Vec2 place : places) {
    shares.clear();
    double total = 0;
    for (const int index : index_.items_at(place)) {
      const Stretch& stretch = stretches_[index];
      const Vec2 step = points_[stretch.to] - points_[stretch.from];
      const double size = length(step);
      const double ahead = dot(place - points_[stretch.from], step) / size;
      const double station = std::clamp(ahead, 0.0, size);
      const double beside = std::abs(cross(step, place - points_[stretch.from])) / size - stretch.half_width;
      const double gap = length(Vec2(ahead - station, std::max(0.0, beside)));
      if (gap > kReach) continue;
      const double weight = PavedStretch::weight_at(gap);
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
