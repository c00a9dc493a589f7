#include "geometry/long_ring.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// A bit for each side of `box` that `other` lies wholly beyond.
unsigned sides_beyond(const Box& box, const Box& other) {
  return (other.high.x < box.low.x ? 1U : 0U) | (other.low.x > box.high.x ? 2U : 0U) |
         (other.high.y < box.low.y ? 4U : 0U) | (other.low.y > box.high.y ? 8U : 0U);
}

}  // namespace

LongRing::LongRing(Ring ring) : ring_(std::move(ring)), bounds_(bounds_of(ring_)) {
  for (int i = 0; i < count_of(ring_); ++i) {
    if (i % kRun == 0) runs_.emplace_back();
    runs_.back().include(metres(ring_[i]));
  }
}

Ring LongRing::near(const Box& box) const {
  Ring kept;
  if (!bounds_.meets(box)) return kept;
  const Box reach = box.grown(0.01);
  unsigned shared = 0;  // The sides that the runs of the latest short cut all lie beyond.
  for (int run = 0; run < count_of(runs_); ++run) {
    const auto first = ring_.begin() + run * kRun;
    const auto end = ring_.begin() + std::min((run + 1) * kRun, count_of(ring_));
    const unsigned sides = sides_beyond(reach, runs_[run]);
    shared &= sides;
    if (shared != 0) {
      kept.back() = end[-1];
    } else if (sides != 0) {
      kept.insert(kept.end(), {*first, end[-1]});
      shared = sides;
    } else {
      kept.insert(kept.end(), first, end);
    }
  }
  return kept;
}

bool LongRing::contains(Point point) const {
  if (!bounds_.contains(metres(point))) return false;
  const double y = metres(point).y;
  bool inside = false;
  Point from = ring_.back();
  for (int run = 0; run < count_of(runs_); ++run) {
    const int first = run * kRun;
    const int end = std::min(first + kRun, count_of(ring_));
    // If a run is all on one side, only the edge that leads to it can cross.
    const int tried = runs_[run].low.y > y || runs_[run].high.y <= y ? first + 1 : end;
    for (int i = first; i < tried; from = ring_[i++]) {
      if ((from.y > point.y) != (ring_[i].y > point.y))
        inside = inside != ((orientation(from, ring_[i], point) > 0) == (ring_[i].y > from.y));
    }
    from = ring_[end - 1];
  }
  return inside;
}

}  // namespace cardo
