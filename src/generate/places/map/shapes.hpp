#pragma once

#include "base/lists.hpp"
#include "geometry/clip.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {

/// Regions that can be asked for their parts near a box.
class Shapes {
 public:
  explicit Shapes(const Box& bounds) : index_(bounds, 80) {}

  void add(Region region) {
    Box& box = boxes_.emplace_back();
    for (const Ring& ring : region) box.include(bounds_of(ring));
    if (!region.empty()) index_.insert(count_of(regions_), box);
    regions_.push_back(std::move(region));
  }

  std::vector<int> near(const Box& box) const {
    std::vector<int> found = index_.items_near(box);
    std::erase_if(found, [&](int i) { return !boxes_[i].meets(box); });
    return found;
  }

  Region part(int index, const Box& box) const {
    Region cropped;
    for (const Ring& ring : regions_[index]) {
      if (Ring rest = crop(ring, box.grown(1)); rest.size() >= 3) cropped.push_back(std::move(rest));
    }
    return cropped;
  }

  Region all_near(const Box& box) const {
    Region all;
    for (const int index : near(box)) append(all, part(index, box));
    return all;
  }

 private:
  SpatialIndex index_;
  std::vector<Box> boxes_;
  std::vector<Region> regions_;
};

}  // namespace cardo
