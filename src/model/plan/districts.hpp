#pragma once

#include <vector>

#include "base/lists.hpp"
#include "geometry/grids/field.hpp"
#include "model/plan/brush.hpp"
#include "model/plan/district.hpp"
#include "model/plan/height_map.hpp"
#include "model/plan/land.hpp"
#include "model/plan/sites.hpp"

namespace cardo {

/// Land kept free of local streets.
struct Park {
  Vec2 centre;
  double radius = 0;
};

inline bool is_in_park(const std::vector<Park>& parks, Vec2 place, double margin = 0) {
  return std::ranges::any_of(parks,
                             [&](const Park& park) { return distance(place, park.centre) < park.radius + margin; });
}

struct Districts {
  /// In `labels`, land whose district is the ring that its rank is in.
  static constexpr std::uint8_t kByRank = 255;

  std::vector<District> list{District{}};  ///< The last is the countryside.
  Sites sites;
  /// The share of the town that is easier to reach from the centre: 0 there, 1 at the town's edge, more beyond.
  Field rank;
  /// Indices into `list`, spread over the map with row 0 in the south. May be empty.
  Grid<std::uint8_t> labels;
  double centre_rank = 0;  ///< Where the centre ends.
  double ring_rank = 0;    ///< Where the dense ring ends.
  std::vector<Park> parks;
  /// The lesser centres of a large map.
  std::vector<Vec2> subcentres;
  /// Places on land that the user made town, to which a main road must come near.
  std::vector<Vec2> outposts;
  /// Metres to the ground that the recipe forbids; negative on it.
  std::optional<Field> permitted;
  std::optional<HeightMap> height_map;
  /// What edits have painted: heights in metres, and 1 where nothing may be built or 0 where that is erased.
  std::vector<BrushStroke> painted_heights;
  std::vector<BrushStroke> no_build;
  /// Those that an imported map has one by one, in order.
  std::vector<Point> trees;

  /// Metres to ground that is painted as not to be built on; negative on it.
  double distance_to_no_build(Vec2 place) const;
  std::optional<double> painted_height_at(Vec2 place) const;

  /// The least of that, `permitted`, and the distance to the airfield's surrounds.
  double clearance_at(Vec2 place) const {
    return std::min({permitted ? permitted->at(place) : kInfinity, distance_to_no_build(place),
                     sites.airfield ? sites.airfield->distance_to(place) - 14 : kInfinity});
  }

  bool in_town(Vec2 place) const { return rank.at(place) < 1; }
  int countryside() const { return static_cast<int>(list.size()) - 1; }

  /// The district that a place is in, or would be in if the town reached it.
  /// `blend`, in [-1, 1], shifts the rings a little, so that neighbouring blocks can mix at their borders.
  int nearest_to(Vec2 place, double blend = 0) const;
  const District& at(Vec2 place) const { return list[in_town(place) ? nearest_to(place) : countryside()]; }
  Zone zone_at(Vec2 place) const { return at(place).zone; }

  bool in_park(Vec2 place, double margin = 0) const { return is_in_park(parks, place, margin); }

  /// The main one first.
  std::vector<Vec2> centres() const { return flatten<Vec2>({{sites.centre}, subcentres}); }
  /// Those that come within a box.
  std::vector<Park> parks_near(const Box& box) const;
};

/// A block's district, with the block's own choices laid over it.
District district_of(const Block& block, const Districts& districts);

}  // namespace cardo
