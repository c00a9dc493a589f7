#pragma once

#include "base/image.hpp"
#include "detail/city_detail.hpp"
#include "materials/material_book.hpp"

namespace cardo {

struct PaintingBrief {
  Box box;
  int side = 512;      ///< Texels, with the margins.
  int margin = 0;      ///< Texels around the box, which repeat its edge.
  bool woods = false;  ///< These two are for where trees and buildings are not meshed.
  bool roofs = false;
};

/// The land, water and streets from above, with north at the top, in the colours of their meshes and with no light on
/// them. It shows only features that reach the box.
Image paint_ground(const PaintingBrief& brief, const CityDetail& detail, const MaterialBook& book);

}  // namespace cardo
