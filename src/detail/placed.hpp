#pragma once

#include <string_view>
#include <vector>
#include "detail/fixtures.hpp"

namespace cardo {

// The plants and props that edits have placed, moved and removed.

/// Metres from a placed prop within which a generated one may give way to it.
inline constexpr double kPlacedReach = 8;

/// Whether a generated plant or prop is in a clearing, or gives way to a placed one.
bool is_removed(std::string_view type, Vec2 at, const City& city);
std::vector<Plant> not_removed(std::vector<Plant> plants, const City& city);
std::vector<Prop> not_removed(std::vector<Prop> props, const City& city);
std::vector<Hedge> not_removed(std::vector<Hedge> hedges, const City& city);

bool is_on_carriageway(Vec2 place, const CityIndex& index);
/// Of the ground, the road or the water that it stands on.
double level_of(const PlacedProp& placed, const CityDetail& detail);
/// For one that is no plant or model. It has no ground yet.
Prop unset_prop(const PlacedProp& placed);
/// For a plant, that of its crown.
Bulk bulk_of(const PlacedProp& placed, const Library& library);

/// A plant or prop as an edit or a click finds it.
struct FoundProp {
  PlacedProp prop;  ///< How it would be placed, if it is not.
  bool is_placed = false;
  double ground = 0;
  Bulk bulk{};

  Convex outline() const {
    return rectangle({metres(prop.at), heading_at(prop.bearing)}, -bulk.half.x, bulk.half.x, -bulk.half.y, bulk.half.y);
  }
};

/// All whose middles are in a box.
std::vector<FoundProp> props_in(const Box& box, const CityDetail& detail);
/// Metres to its bulk, and a little of the way to its middle, so that a bench is nearer than the tree over it.
double gap_to(const FoundProp& found, Vec2 place);

}  // namespace cardo
