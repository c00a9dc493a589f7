#pragma once

#include <vector>

#include "city/city.hpp"
#include "geometry/spatial_index.hpp"

namespace cardo {

/// The graded ground: the one height function that streets, yards, buildings and trees stand on.
/// It refers to the city, and needs its terrain, districts and network.
class Ground {
 public:
  /// The carriageway lies this far below `height_at`.
  static constexpr double kKerb = 0.12;

  /// Beside a retaining wall, the ground is back at its natural height this far from the pavement.
  static constexpr double kWallThickness = 0.8;

  /// Metres from a pavement over which the ground eases back to its natural height.
  static constexpr double kSlopeWidth = 24;

  explicit Ground(const City& city);
  /// The same within a box, given the indices, in order, of all streets whose `reach_of` meets it.
  Ground(const City& city, const Box& box, const std::vector<int>& streets);

  /// It holds all the ground that a street shapes.
  static Box reach_of(const Street& street) {
    return bounds_of(street.points).grown(kSlopeWidth + 2 * street.section.width);
  }

  /// Level across a street, and easing into the natural terrain beside it. Over water, the height of a bank or deck.
  double height_at(Vec2 place) const { return graded(place, city_->terrain.height.at(place)); }
  /// The same, given the natural height there.
  double graded(Vec2 place, double natural) const;

  /// For an engine's own terrain: the bed under water, and low enough not to show through a street's mesh.
  double terrain_height_at(Vec2 place) const;

  /// Metres to the nearest street or airfield: 0 on one, and at most the width of the graded slopes.
  double distance_to_street(Vec2 place) const;

 private:
  struct Stretch {
    Vec2 from;
    Vec2 heading;
    double length;
    double half_width;
    double start_height;
    double end_height;
    double level_before;  ///< Metres of level junction beyond each end.
    double level_after;
    std::uint8_t walls = 0;

    double squared_gap_to(Vec2 place) const;
  };

  /// Adds those of its stretches that shape the box.
  void add(const Street& street, const Box& box);
  void add_airfield();

  /// Calls `visit(stretch, squared gap)` in their order.
  template <typename Visit>
  void for_each_within_slope(Vec2 place, Visit visit) const;

  const City* city_;
  std::vector<Stretch> stretches_;
  SpatialIndex index_;
};

}  // namespace cardo
