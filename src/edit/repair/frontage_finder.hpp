#pragma once

#include "edit/job.hpp"
#include "generate/lots/block_shapes.hpp"

namespace cardo {

/// Gives land in a box its frontage.
class FrontageFinder {
 public:
  FrontageFinder(const Plan& plan, const Box& box);
  FrontageFinder(const FrontageFinder&) = delete;
  FrontageFinder& operator=(const FrontageFinder&) = delete;
  ~FrontageFinder() = default;

  std::vector<TaggedPolygon> shapes_of(const Region& region) const;

 private:
  std::vector<int> streets_near(const Box& box) const;

  const Plan* plan_;
  std::vector<int> slots_;
  Network network_;
  BlockShaper shaper_;
};

/// Whether it reaches a street as they now are, whatever its tags say.
bool has_street(const Plan& plan, const Polygon& land);

/// A new block of the district that it lies in.
Block town_block(TaggedPolygon shape, const Districts& districts);

/// Blocks of these shapes, each like the old block that it has most of. The largest heir of each keeps its id.
std::vector<Block> heirs_of(const Plan& plan, const std::vector<int>& old_slots, std::vector<TaggedPolygon> shapes);

}  // namespace cardo
