#include "mesh/far/map_raster.hpp"

#include <utility>

#include "base/lists.hpp"

namespace cardo {

MapRaster::MapRaster(const Box& box, int side)
    : box_(box), texels_per_metre_(Vec2(side) / box.size()), texels_(side, side), steps_(side + 2, side) {}

void MapRaster::fill(std::span<const Ring> rings, const std::function<Colour(glm::vec2)>& colour_at) {
  constexpr int kLines = 4;  // Each row of texels is sampled along this many.
  const auto side = static_cast<double>(texels_.columns());
  Box reach;
  for (const Ring& ring : rings) {
    for (int i = 0; i < count_of(ring); ++i) {
      Vec2 from = texel_at(metres(ring[i]));
      Vec2 to = texel_at(metres(cyclic(ring, i + 1)));
      reach.include(from);
      const float weight = (to.y > from.y ? 1.0F : -1.0F) / kLines;
      if (to.y < from.y) std::swap(from, to);
      const auto line_below = [&](double y) { return ceil_to_int(std::clamp(y, 0.0, side) * kLines - 0.5); };
      for (int line = line_below(from.y), end = line_below(to.y); line < end; ++line) {
        const double x = std::clamp(mix(from.x, to.x, ((line + 0.5) / kLines - from.y) / (to.y - from.y)), 0.0, side);
        const int column = floor_to_int(x);
        const auto share = static_cast<float>(x - column);
        steps_(column, line / kLines) += weight * (1 - share);
        steps_(column + 1, line / kLines) += weight * share;
      }
    }
  }
  const glm::ivec2 first(clamp(reach.low - 1.0, 0.0, side));
  const glm::ivec2 last(clamp(reach.high + 1.0, 0.0, side));
  for (int row = first.y; row < last.y; ++row) {
    float cover = 0;
    for (int column = first.x; column <= last.x + 1; ++column) {
      cover += std::exchange(steps_(column, row), 0.0F);
      if (column >= last.x || std::abs(cover) < 0.002F) continue;
      Colour& texel = texels_(column, row);
      texel += (colour_at((glm::vec2(column, row) + 0.5F) / static_cast<float>(side)) - texel) *
               std::min(std::abs(cover), 1.0F);
    }
  }
}

Image MapRaster::image(int margin) const {
  Image image(texels_.columns() + 2 * margin, texels_.rows() + 2 * margin);
  const SrgbEncoder& encode = SrgbEncoder::shared();
  for (int row = 0; row < image.rows(); ++row) {
    for (int column = 0; column < image.columns(); ++column) {
      const Colour colour = texels_.clamped(column - margin, row - margin);
      image(column, row) = {encode(colour.r), encode(colour.g), encode(colour.b)};
    }
  }
  return image;
}

}  // namespace cardo
