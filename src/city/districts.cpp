#include "city/districts.hpp"

namespace cardo {

int Districts::nearest_to(Vec2 place, double blend) const {
  for (int i = countryside(); i >= 0; --i) {
    if (!list[i].polygon.empty() && contains(list[i].polygon, snap(place))) return i;
  }
  if (!labels.empty()) {
    const Vec2 cell = (place - rank.bounds().low) / rank.bounds().size() * Vec2(labels.columns(), labels.rows());
    if (const int label = labels.clamped(floor_to_int(cell.x), floor_to_int(cell.y)); label != kByRank) return label;
  }
  const double blended = rank.at(place) * (1 + 0.22 * blend);
  int outermost = countryside();
  for (int i = 0; i < countryside(); ++i) {
    const std::optional<Interval>& ranks = list[i].ranks;
    if (ranks && blended < ranks->high) return i;
    if (ranks) outermost = i;
  }
  return outermost;
}

}  // namespace cardo
