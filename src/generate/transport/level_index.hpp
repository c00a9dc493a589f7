#pragma once

#include <functional>

#include "base/setting.hpp"
#include "generate/transport/guideway.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {

/// Finds the streets and guideways near a place, with their heights.
class LevelIndex {
 public:
  /// One of a street's, or of a guideway's.
  struct Segment {
    Vec2 from, to;
    Vec2 heights{0};
    double half_width = 0;
    bool is_street = false;
    int owner = 0;
    int index = 0;
    bool can_be_raised = true;  ///< It is on a deck, or may be put on one.
    double clearance = kRoadClearance;
    double depth = kGirderDepth;

    /// The heights at which something with this clearance and depth would run into it.
    Interval barred_to(double own_clearance, double own_depth) const;
  };
  /// It is given the metres from the place to the segment's edge, and the height there.
  using Visitor = std::function<void(const Segment&, double gap, double height)>;

  explicit LevelIndex(const Box& bounds) : index_(bounds, 60) {}

  /// `reaches` are those of its junctions.
  void add(int owner, const Street& street, const std::array<double, 2>& reaches);
  void add(const Rail& rail);
  /// Its heights may be missing.
  void add(int owner, const Guideway& way);
  /// Those whose edges are within `reach`.
  void for_each_near(Vec2 place, double reach, const Visitor& visit) const;

 private:
  void add(const Segment& segment);

  std::vector<Segment> segments_;
  SpatialIndex index_;
};

}  // namespace cardo
