#include "model/plan/height_map.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr float kBlack = 0.035F;

/// JPEG rings around an edge, in blocks of 8 pixels, by up to about a fifth of the edge's step.
void clear_ringing(Grid<float>& greys) {
  constexpr int kBlock = 8;
  Grid<float> brightest(greys.columns() / kBlock + 1, greys.rows() / kBlock + 1);
  for (glm::ivec2 at(0); at.y < greys.rows(); ++at.y) {
    for (at.x = 0; at.x < greys.columns(); ++at.x) brightest[at / kBlock] = std::max(brightest[at / kBlock], greys[at]);
  }
  for (glm::ivec2 at(0); at.y < greys.rows(); ++at.y) {
    for (at.x = 0; at.x < greys.columns(); ++at.x) {
      float step = brightest[at / kBlock];
      for (const glm::ivec2 way : kEightSteps)
        step = std::max(step, brightest.clamped(at.x / kBlock + way.x, at.y / kBlock + way.y));
      if (greys[at] < 0.25F * step) greys[at] = 0;
    }
  }
}

bool meets(const Convex& shape, const Box& box) {
  for (int i = 0; i < count_of(shape); ++i) {
    const Vec2 inward = left_of(cyclic(shape, i + 1) - shape[i]);
    if (dot(box.centre() - shape[i], inward) + dot(box.size() / 2.0, abs(inward)) < 0) return false;
  }
  return true;
}

}  // namespace

HeightMap::HeightMap(const Picture& picture, const Box& bounds)
    : bounds_(bounds),
      pixel_(bounds.size() / Vec2(picture.columns(), picture.rows())),
      greys_(picture.columns(), picture.rows()) {
  for (int row = 0; row < picture.rows(); ++row) {
    for (int column = 0; column < picture.columns(); ++column) {
      const auto grey = static_cast<float>(picture.brightness(column, row));
      const bool empty = grey < kBlack || 2 * picture.colour(column, row)[3] < Picture::kFull;
      greys_(column, picture.rows() - 1 - row) = empty ? 0 : grey;
    }
  }
  if (picture.lossy) clear_ringing(greys_);
}

double HeightMap::at(Vec2 place) const {
  const Vec2 cell = (place - bounds_.low) / pixel_;
  return greys_.clamped(floor_to_int(cell.x), floor_to_int(cell.y));
}

bool HeightMap::is_blank() const { return std::ranges::max(greys_.values()) == 0; }

std::optional<Vec2> HeightMap::nearest_black(const Convex& shape, Vec2 seed) const {
  const Box box = bounds_of(shape).grown(0.01);
  const glm::ivec2 first(floor((box.low - bounds_.low) / pixel_));
  const glm::ivec2 last(floor((box.high - bounds_.low) / pixel_));
  std::optional<Vec2> nearest;
  for (glm::ivec2 at = first; at.y <= last.y; ++at.y) {
    for (at.x = first.x; at.x <= last.x; ++at.x) {
      if (greys_.clamped(at.x, at.y) > 0) continue;
      const Box pixel{bounds_.low + Vec2(at) * pixel_, bounds_.low + Vec2(at + 1) * pixel_};
      if ((!nearest || distance(pixel.nearest(seed), seed) < distance(*nearest, seed)) &&
          meets(shape, pixel.grown(0.01)))
        nearest = pixel.nearest(seed);
    }
  }
  return nearest;
}

Convex HeightMap::painted_part(Convex shape, Vec2 seed) const {
  // A pixel's margin covers the soft edge that a paint program may add.
  const double margin = std::clamp(std::max(pixel_.x, pixel_.y) / 2, 0.1, 1.0);
  for (int cuts = 0; cuts < 12 && !shape.empty(); ++cuts) {
    const std::optional<Vec2> black = nearest_black(shape, seed);
    if (!black) return shape;
    if (distance(*black, seed) <= margin) break;
    shape = keep_beyond(shape, unit(seed - *black), dot(*black, unit(seed - *black)) + margin);
  }
  return {};
}

Field HeightMap::distance_to_paint(double spacing, double limit) const {
  Field field(bounds_, spacing);
  field.fill([&](Vec2 place) { return at(place) > 0 ? -1 : 1; });
  return distance_to_level(field, 0, limit);
}

}  // namespace cardo
