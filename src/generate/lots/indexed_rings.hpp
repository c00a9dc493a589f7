#pragma once

#include "base/lists.hpp"
#include "geometry/clip.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/long_ring.hpp"

namespace cardo {

/// Long rings, each of which is cropped to many small boxes.
class IndexedRings {
 public:
  IndexedRings(Region region, const Box& bounds) : index_(bounds, 500) {
    for (Ring& ring : region) {
      index_.insert(count_of(rings_), bounds_of(ring));
      rings_.emplace_back(std::move(ring));
    }
  }

  Region cropped(const Box& box) const {
    Region part;
    for (const int index : rings_.empty() ? std::vector<int>() : index_.items_near(box)) {
      if (Ring piece = crop(rings_[index].near(box), box); piece.size() >= 3) part.push_back(std::move(piece));
    }
    return part;
  }

 private:
  std::vector<LongRing> rings_;
  SpatialIndex index_;
};

}  // namespace cardo
