#pragma once

#include <vector>

#include "detail/city_detail.hpp"

namespace cardo {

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

}  // namespace cardo
