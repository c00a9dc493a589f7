#pragma once

#include "model/derived/paving.hpp"
#include "model/plan/district.hpp"
#include "model/plan/land.hpp"

namespace cardo {

/// Turns land into the shapes of blocks, whose edges are tagged with the streets that they front.
class BlockShaper {
 public:
  /// It refers to the network.
  explicit BlockShaper(const Network& network);

  /// `streets` are the indices of those that may lie beside it.
  TaggedPolygon tagged(Polygon polygon, const std::vector<int>& streets) const;
  /// The pieces of a region that are large enough to use. Each that is not valid is left out, and adds to `unusable`.
  std::vector<TaggedPolygon> shapes_of(const Region& region, const std::vector<int>& streets, int& unusable) const;

 private:
  bool is_beside(int street, Vec2 place) const;
  /// The street that a place fronts, or -1.
  int street_at(Vec2 place, const std::vector<int>& streets) const;
  std::uint8_t frontage_on(int street) const;
  bool faces_junction(const Pose& edge, const std::vector<int>& streets) const;
  std::uint8_t tag_of(Vec2 from, Vec2 to, const std::vector<int>& streets) const;

  const Network* network_;
  std::vector<Box> reaches_;  ///< For each street, the box of all that may be beside it.
};

Id block_id(const TaggedPolygon& shape);

/// What a district's block of this shape is for: a park, if it is too small or has no street.
Use use_for_block(const TaggedPolygon& shape, Zone zone);

}  // namespace cardo
