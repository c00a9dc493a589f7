#pragma once

#include "base/image.hpp"
#include "base/random.hpp"
#include "geometry/polyline.hpp"
#include "materials/colour.hpp"

namespace cardo {

/// What a texture is painted with.
struct Ink {
  Colour colour = kWhite;
  float roughness = 0.9F;
  float metalness = 0;
  float alpha = 1;
  float height = 0;  ///< Metres out of the surface.
  Colour glow{0};    ///< The light that it gives off at night.
};

inline Ink raised(Ink ink, double height) {
  ink.height = static_cast<float>(height);
  return ink;
}

/// A texture that tiles, painted in metres with y up. Shapes wrap round its sides.
class Canvas {
 public:
  /// The rows above `first_row` are not painted, and its images leave them out.
  Canvas(Vec2 size, int columns, int rows, const Ink& ground, int first_row = 0);

  Vec2 size() const { return size_; }
  Vec2 texels_per_metre() const { return texels_per_metre_; }
  const Grid<Ink>& texels() const { return texels_; }

  void fill(const Box& box, const Ink& ink);
  /// Multiplies the colours, by `bottom` at the box's bottom and easing to `top`.
  void shade(const Box& box, double bottom, double top);
  void shade(const Box& box, double factor) { shade(box, factor, factor); }
  /// Adds to the heights in the same way.
  void slope(const Box& box, double bottom, double top);
  void tint(Colour colour);
  /// Gives each texel the colour `colour_at(column, row)`. Row 0 is the top.
  template <typename ColourAt>
  void colour_each(ColourAt colour_at) {
    for (int row = 0; row < texels_.rows(); ++row) {
      for (int column = 0; column < texels_.columns(); ++column)
        texels_(column, row).colour = colour_at(column, first_row_ + row);
    }
  }
  void ellipse(Vec2 centre, Vec2 heading, Vec2 radii, const Ink& ink);
  void stroke(Vec2 from, Vec2 to, double width, const Ink& ink);
  /// What the outlines wind round.
  void outline(const std::vector<Polyline>& rings, const Ink& ink);
  /// Varies the brightness by up to `amount` and the height by up to `depth`, in smooth patches of about `patch`
  /// metres.
  void mottle(Vec2 patch, double amount, Random random, double depth = 0);
  /// Multiplies the colours of about a `share` of it, in ragged patches.
  void stain(Vec2 patch, double share, Colour factor, Random random);
  /// A dark, wandering line.
  void crack(Vec2 from, Vec2 heading, double size, double width, Random random);
  /// Rows of `unit`-sized blocks, each row shifted by half. Their brightness varies by up to `variety`.
  void courses(Vec2 unit, double joint, const Ink& ink, double variety, Random random);

 private:
  /// Calls `paint(texel, share covered, position)` for each texel that the box touches.
  template <typename Paint>
  void cover(const Box& box, Paint paint);

  /// For each texel, from -1 to 1.
  Grid<float> noise(Vec2 patch, Random random) const;

  Vec2 size_;
  Vec2 texels_per_metre_;
  int first_row_;
  Grid<Ink> texels_;  ///< From that row down.
};

}  // namespace cardo
