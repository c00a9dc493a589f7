#pragma once

#include <vector>

#include "detail/city_detail.hpp"

namespace cardo {

/// The most metres in a piece. It belongs where its middle is, and stands on its ends.
inline constexpr double kLongestHedge = 14;
/// A garden's hedges and fences keep up to this many metres from any building. One that is cut short is spaced afresh
/// along the whole edge, or the whole frontage.
inline constexpr double kHedgeClearance = 1;
/// Metres that they may stand inside the lot's edge.
inline constexpr double kHedgeInset = 0.6;

/// One straight piece.
struct Hedge {
  Vec2 from;
  Vec2 to;
  Vec2 size;     ///< The half width and the height.
  double light;  ///< Scales its colour.
  double trees;  ///< The chance that a tree stands in it.
  bool fence;    ///< Pales stand in its place.
};

/// The pieces of a garden's or field's hedges and fences whose middles are in the box.
std::vector<Hedge> hedges_of(int lot_index, const Box& box, const CityDetail& detail);

Prop as_prop(const Hedge& hedge, const Ground& ground);

}  // namespace cardo
