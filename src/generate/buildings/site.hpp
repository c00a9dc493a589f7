#pragma once

#include <optional>
#include <vector>

#include "model/derived/frontage.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// A place to build, and what is asked of the building there.
struct Site {
  Id id = 0;
  const Lot* lot = nullptr;
  std::vector<Front> fronts;  ///< All of the lot's; the first is the one to face.
  Pose front;                 ///< On the street's edge, with the plot to the left.
  Convex plot;                ///< A convex part of the land, against that front.
  Siting siting = Siting::ByStyle;
  int district = 0;
  Use use = Use::Residential;
  Random random{0};
  Random block_random{0};          ///< Shared with the neighbours.
  std::optional<double> height;    ///< Exactly this, in place of one that is drawn.
  const District* own = nullptr;   ///< In place of its district.
  int shared_lot = -1;             ///< Without a lot of its own, the index of the one that it stands in, if any.
  Polygon footprint;               ///< Unless it is empty, the building must have just this one.
  bool needs_turret = false;       ///< If its style has one that does not fit, it gets a smaller one.
  const Building* like = nullptr;  ///< It takes this one's draws, and so its colours and details.

  const District& district_in(const City& city) const { return own != nullptr ? *own : city.districts->list[district]; }

  /// A place's distance along the front and back from it.
  Vec2 local(Vec2 place) const {
    return {dot(place - front.at, front.heading), cross(front.heading, place - front.at)};
  }
  Box extent_of(const Convex& shape) const;
  /// The part of a shape between two distances from the front.
  Convex band(const Convex& shape, double near, double far) const;
  /// The stretch along the front in which a rectangle between those distances keeps `margin` inside the plot.
  std::optional<Interval> room(double near, double far, double margin) const;
  /// Tags each edge with its `Outlook`. Walls on the lot's inner edges are party walls.
  TaggedPolygon with_outlooks(Polygon outline) const;
};

/// The ways to build on a lot, one for each front that has room behind it, best first. It refers to the lot and city.
class SiteFinder {
 public:
  SiteFinder(const Lot& lot, const City& city);

  /// Each is worked out only when it is asked for, and lasts until the next is. Null after the last.
  Site* next();

 private:
  const City* city_;
  Site site_;
  int tried_ = 0;
};

/// All of them.
std::vector<Site> sites_on(const Lot& lot, const City& city);

/// The height for the grey that a skyline has at a place.
double painted_height(const City& city, int district, Vec2 place, Random random);

/// Whether an outline has room for rooms.
bool is_habitable(const Convex& outline);

}  // namespace cardo
