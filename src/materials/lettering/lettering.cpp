#include "materials/lettering/lettering.hpp"

#include "materials/textures/facade_parts.hpp"

namespace cardo::textures {
namespace {

constexpr double kSignLetter = 0.52;

}  // namespace

void write(Canvas& canvas, const Lettering& line, Vec2 middle, double height, const Ink& ink) {
  std::vector<Polyline> rings = line.rings;
  for (Polyline& ring : rings) {
    for (Vec2& point : ring) point = middle + (point - Vec2(line.width, 1) / 2.0) * height;
  }
  canvas.outline(rings, ink);
}

double sign_width(const Lettering& line) { return (line.width + 1.2) * kSignLetter; }

Canvas sign(const Lettering& line, Colour board, int first_row) {
  const bool is_pale = board.g > 0.4F;
  Canvas canvas({sign_width(line), 1}, 512, kSignRows, glowing({board, 0.5F}, board * (is_pale ? 0.7F : 0.3F)),
                first_row);
  const Colour letters(is_pale ? 0.02F : 0.9F);
  write(canvas, line, canvas.size() / 2.0, kSignLetter, raised(glowing({letters, 0.5F}, letters), 0.01));
  return canvas;
}

}  // namespace cardo::textures
