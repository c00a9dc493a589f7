#include "materials/canvas.hpp"

#include <utility>

#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

int wrapped(int index, int count) { return index >= 0 && index < count ? index : (index % count + count) % count; }

inline void blend(Ink& under, const Ink& over, double cover) {
  const auto share = static_cast<float>(cover);
  under.colour += (over.colour - under.colour) * share;
  under.roughness += (over.roughness - under.roughness) * share;
  under.metalness += (over.metalness - under.metalness) * share;
  under.alpha += (over.alpha - under.alpha) * share;
  under.height += (over.height - under.height) * share;
  under.glow += (over.glow - under.glow) * share;
}

}  // namespace

Canvas::Canvas(Vec2 size, int columns, int rows, const Ink& ground, int first_row)
    : size_(size),
      texels_per_metre_(Vec2(columns, rows) / size),
      first_row_(first_row),
      texels_(columns, rows - first_row, ground) {}

template <typename Paint>
void Canvas::cover(const Box& box, Paint paint) {
  const Vec2 low = box.low * texels_per_metre_;
  const Vec2 high = box.high * texels_per_metre_;
  for (int y = floor_to_int(low.y); y < high.y; ++y) {
    const double tall = std::min<double>(y + 1, high.y) - std::max<double>(y, low.y);
    const int from_bottom = wrapped(y, first_row_ + texels_.rows());
    if (from_bottom >= texels_.rows()) continue;
    const std::span<Ink> row = texels_.row(texels_.rows() - 1 - from_bottom);
    const int first = floor_to_int(low.x);
    const int last = ceil_to_int(high.x) - 1;
    for (int x = first, column = wrapped(first, texels_.columns()); x <= last; ++x, ++column) {
      if (column == texels_.columns()) column = 0;
      const double wide = x > first && x < last ? 1 : std::min<double>(x + 1, high.x) - std::max<double>(x, low.x);
      paint(row[column], wide * tall, Vec2(x + 0.5, y + 0.5) / texels_per_metre_);
    }
  }
}

void Canvas::fill(const Box& box, const Ink& ink) {
  cover(box, [&](Ink& texel, double share, Vec2 /*at*/) {
    if (share < 1) {
      blend(texel, ink, share);
    } else {
      texel = ink;
    }
  });
}

void Canvas::shade(const Box& box, double bottom, double top) {
  cover(box, [&](Ink& texel, double share, Vec2 at) {
    const auto factor =
        static_cast<float>(mix(1, mix(bottom, top, saturate((at.y - box.low.y) / box.size().y)), share));
    texel.colour *= factor;
    texel.glow *= factor;
  });
}

void Canvas::slope(const Box& box, double bottom, double top) {
  cover(box, [&](Ink& texel, double share, Vec2 at) {
    texel.height += static_cast<float>(share * mix(bottom, top, saturate((at.y - box.low.y) / box.size().y)));
  });
}

void Canvas::tint(Colour colour) {
  for (Ink& texel : texels_.values()) texel.colour *= colour;
}

void Canvas::ellipse(Vec2 centre, Vec2 heading, Vec2 radii, const Ink& ink) {
  const double sharpness = radii.y * texels_per_metre_.x;
  // In radii, to where its soft edge ends.
  const double reach = 1 + 0.5 / sharpness;
  const Vec2 along = heading / radii.x;
  const Vec2 across = left_of(heading) / radii.y;
  const Vec2 half = min(reach * Vec2(length(heading * radii), length(Vec2(heading.y, heading.x) * radii)),
                        std::max(radii.x, radii.y));
  cover({centre - half, centre + half}, [&](Ink& texel, double /*share*/, Vec2 at) {
    const double squared = square(dot(at - centre, along)) + square(dot(at - centre, across));
    if (squared < reach * reach) blend(texel, ink, saturate((1 - std::sqrt(squared)) * sharpness + 0.5));
  });
}

void Canvas::stroke(Vec2 from, Vec2 to, double width, const Ink& ink) {
  cover(Box::between(from, to).grown(width), [&](Ink& texel, double /*share*/, Vec2 at) {
    blend(texel, ink, saturate((width / 2 - distance_to_segment(at, from, to)) * texels_per_metre_.x + 0.5));
  });
}

void Canvas::outline(const std::vector<Polyline>& rings, const Ink& ink) {
  constexpr int kLinesInRow = 4;
  Box box;
  for (const Polyline& ring : rings) box.include(bounds_of(ring));
  if (box.size().x <= 0) return;
  const glm::ivec2 first(floor(box.low * texels_per_metre_));
  const glm::ivec2 count = glm::ivec2(floor(box.high * texels_per_metre_)) - first + 2;
  // Each edge adds its winding to all that is right of it, so a row holds the steps from one texel to the next.
  Grid<float> windings(count.x, count.y * kLinesInRow);
  for (const Polyline& ring : rings) {
    for (int i = 0; i < count_of(ring); ++i) {
      const Vec2 from = (ring[i] * texels_per_metre_ - Vec2(first)) * Vec2(1, kLinesInRow);
      const Vec2 to = (cyclic(ring, i + 1) * texels_per_metre_ - Vec2(first)) * Vec2(1, kLinesInRow);
      const float sign = to.y < from.y ? 1 : -1;
      for (int line = round_to_int(std::min(from.y, to.y)); line < round_to_int(std::max(from.y, to.y)); ++line) {
        const double x = mix(from.x, to.x, saturate((line + 0.5 - from.y) / (to.y - from.y)));
        const int column = std::clamp(floor_to_int(x), 0, count.x - 2);
        windings(column, line) += sign * static_cast<float>(column + 1 - x);
        windings(column + 1, line) += sign * static_cast<float>(x - column);
      }
    }
  }
  Grid<float> shares(count.x, count.y);
  for (int line = 0; line < windings.rows(); ++line) {
    float winding = 0;
    for (int x = 0; x < count.x; ++x)
      shares(x, line / kLinesInRow) += std::min(1.0F, std::abs(winding += windings(x, line))) / kLinesInRow;
  }
  cover(box, [&](Ink& texel, double /*share*/, Vec2 at) {
    blend(texel, ink, shares[glm::ivec2(floor(at * texels_per_metre_)) - first]);
  });
}

Grid<float> Canvas::noise(Vec2 patch, Random random) const {
  const int columns = std::max(1, round_to_int(size_.x / patch.x));
  const int rows = std::max(1, round_to_int(size_.y / patch.y));
  Grid<float> lattice(columns + 1, rows + 1);
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column)
      lattice(column, row) = static_cast<float>(random.range(row % rows * columns + column % columns, -1, 1));
  }
  std::vector<std::pair<int, float>> across;
  for (int x = 0; x < texels_.columns(); ++x) {
    const double at = 1.0 * x * columns / texels_.columns();
    across.emplace_back(floor_to_int(at), smoothstep(0, 1, at - floor_to_int(at)));
  }
  Grid<float> values(Unset(), texels_.columns(), texels_.rows());
  std::vector<float> line(columns + 1);
  for (int y = 0; y < texels_.rows(); ++y) {
    const double at = 1.0 * (first_row_ + y) * rows / (first_row_ + texels_.rows());
    const int row = floor_to_int(at);
    const auto down = static_cast<float>(smoothstep(0, 1, at - row));
    for (int column = 0; column <= columns; ++column)
      line[column] = lattice(column, row) + (lattice(column, row + 1) - lattice(column, row)) * down;
    const std::span<float> own = values.row(y);
    for (int x = 0; x < texels_.columns(); ++x) {
      const auto [column, share] = across[x];
      own[x] = line[column] + (line[column + 1] - line[column]) * share;
    }
  }
  return values;
}

void Canvas::mottle(Vec2 patch, double amount, Random random, double depth) {
  const Grid<float> values = noise(patch, random);
  const std::span<Ink> inks = texels_.values();
  for (std::size_t i = 0; i < inks.size(); ++i) {
    inks[i].colour *= 1 + static_cast<float>(amount) * values.values()[i];
    inks[i].height += static_cast<float>(depth) * values.values()[i];
  }
}

void Canvas::stain(Vec2 patch, double share, Colour factor, Random random) {
  if (share <= 0) return;
  const Grid<float> broad = noise(patch, random);
  const Grid<float> fine = noise(patch / 5.3, random.with("fine"));
  const auto threshold = static_cast<float>(0.75 - 1.5 * share);
  const std::span<Ink> inks = texels_.values();
  for (std::size_t i = 0; i < inks.size(); ++i) {
    const float depth = broad.values()[i] + 0.45F * fine.values()[i] - threshold;
    if (depth > 0) inks[i].colour *= kWhite + (factor - kWhite) * std::min(1.0F, 1.8F * depth);
  }
}

void Canvas::crack(Vec2 from, Vec2 heading, double size, double width, Random random) {
  constexpr double kStep = 0.07;
  const int steps = ceil_to_int(size / kStep);
  for (int i = 0; i < steps; ++i) {
    heading = turned(heading, direction_at(random.range(i, -0.25, 0.25)));
    const Vec2 to = from + turned(heading, direction_at(random.with("jag").range(i, -0.8, 0.8))) * kStep;
    const double half = width * std::min(1.0, 4.0 * std::min(i + 1, steps - i) / steps) / 2;
    cover(Box::between(from, to).grown(width), [&](Ink& texel, double /*share*/, Vec2 at) {
      const double inside = saturate((half - distance_to_segment(at, from, to)) * texels_per_metre_.x + 0.5);
      const auto depth = static_cast<float>(inside * std::min(1.0, 2 * half * texels_per_metre_.x));
      texel.colour *= 1 - 0.55F * depth;
      texel.height -= 0.003F * depth;
    });
    from = to;
  }
}

void Canvas::courses(Vec2 unit, double joint, const Ink& ink, double variety, Random random) {
  const int columns = round_to_int(size_.x / unit.x);
  const int rows = 2 * round_to_int(size_.y / unit.y / 2);
  const Vec2 step = size_ / Vec2(columns, rows);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Vec2 low = step * Vec2(column + 0.5 * (row % 2), row);
      const Random draw = random.with(row, column);
      const auto warmth = static_cast<float>(0.3 * draw.range("warmth", -variety, variety));
      Ink block = raised(ink, ink.height * draw.range("height", 0.7, 1.3));
      block.colour *=
          Colour(1 + warmth, 1, 1 - warmth) * static_cast<float>(1 + draw.range("light", -variety, variety));
      fill({low, low + step - joint}, block);
    }
  }
}

}  // namespace cardo
