#include "model/derived/painted_map.hpp"

#include "geometry/grids/resample.hpp"

namespace cardo {

Grid<float> pixel_values(const Picture& picture, const std::function<double(int, int)>& value) {
  Grid<float> values(picture.columns(), picture.rows());
  for (int row = 0; row < picture.rows(); ++row) {
    for (int column = 0; column < picture.columns(); ++column)
      values(column, row) = static_cast<float>(value(column, row));
  }
  return values;
}

Grid<float> greys_of(const Picture& picture) {
  return pixel_values(picture, [&](int column, int row) {
    return mix(1, picture.brightness(column, row), 1.0 * picture.colour(column, row)[3] / Picture::kFull);
  });
}

Field spread_over(Grid<float> pixels, const Box& bounds, double spacing) {
  const Vec2 pixel = bounds.size() / Vec2(pixels.columns(), pixels.rows());
  box_blur(pixels, floor_to_int(0.5 * spacing / std::max(pixel.x, pixel.y)));
  Field field(bounds, spacing);
  field.fill([&](Vec2 place) {
    return interpolate(pixels, Vec2(place.x - bounds.low.x, bounds.high.y - place.y) / pixel - 0.5);
  });
  return field;
}

}  // namespace cardo
