#include "materials/canvas.hpp"

#include <array>
#include <cstddef>
#include <cstring>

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
    texel.colour *= static_cast<float>(mix(1, mix(bottom, top, saturate((at.y - box.low.y) / box.size().y)), share));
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

void Canvas::mottle(Vec2 patch, double amount, Random random) {
  const int columns = std::max(1, round_to_int(size_.x / patch.x));
  const int rows = std::max(1, round_to_int(size_.y / patch.y));
  Grid<double> lattice(columns + 1, rows + 1);
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      lattice(column, row) = 1 + random.range(row % rows * columns + column % columns, -amount, amount);
    }
  }
  std::vector<std::pair<int, double>> across;
  for (int x = 0; x < texels_.columns(); ++x) {
    const double at = 1.0 * x * columns / texels_.columns();
    across.emplace_back(floor_to_int(at), smoothstep(0, 1, at - floor_to_int(at)));
  }
  std::vector<double> line(columns + 1);
  for (int y = 0; y < texels_.rows(); ++y) {
    const double at = 1.0 * (first_row_ + y) * rows / (first_row_ + texels_.rows());
    const int row = floor_to_int(at);
    for (int column = 0; column <= columns; ++column) {
      line[column] = mix(lattice(column, row), lattice(column, row + 1), smoothstep(0, 1, at - row));
    }
    const std::span<Ink> inks = texels_.row(y);
    for (int x = 0; x < texels_.columns(); ++x) {
      const auto [column, share] = across[x];
      inks[x].colour *= static_cast<float>(mix(line[column], line[column + 1], share));
    }
  }
}

void Canvas::courses(Vec2 unit, double joint, const Ink& ink, double variety, Random random) {
  const int columns = round_to_int(size_.x / unit.x);
  const int rows = 2 * round_to_int(size_.y / unit.y / 2);
  const Vec2 step = size_ / Vec2(columns, rows);
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const Vec2 low = step * Vec2(column + 0.5 * (row % 2), row);
      Ink piece = ink;
      piece.colour *= static_cast<float>(1 + random.range(row * columns + column, -variety, variety));
      fill({low, low + step - joint}, piece);
    }
  }
}

Image Canvas::colour_image() const {
  Image image(texels_.columns(), texels_.rows());
  const SrgbEncoder& encode = SrgbEncoder::shared();
  // Whole blocks of numbers are rounded at once, which compilers turn into vector code.
  constexpr std::size_t kBlock = 64;
  constexpr std::size_t kNumbers = sizeof(Ink) / sizeof(float);
  std::array<float, kBlock * kNumbers> numbers{};
  std::array<int, kBlock * kNumbers> steps{};
  const std::span<const Ink> inks = texels_.values();
  for (std::size_t first = 0; first < inks.size(); first += kBlock) {
    const std::size_t count = std::min(kBlock, inks.size() - first);
    std::memcpy(numbers.data(), &inks[first], count * sizeof(Ink));
    for (std::size_t i = 0; i < numbers.size(); ++i) steps[i] = SrgbEncoder::step_of(numbers[i]);
    for (std::size_t i = 0; i < count; ++i) {
      const int* own = &steps[i * kNumbers];
      const int alpha = own[offsetof(Ink, alpha) / sizeof(float)] * 256 / (SrgbEncoder::kSteps + 1);
      image.values()[first + i] = {encode.at(own[0]), encode.at(own[1]), encode.at(own[2]),
                                   static_cast<std::uint8_t>(alpha)};
    }
  }
  return image;
}

Image Canvas::finish_image() const {
  Image image(texels_.columns() / 2, texels_.rows() / 2);
  const auto mean = [](float a, float b) {
    return static_cast<std::uint8_t>(SrgbEncoder::step_of((a + b) / 2) * 256 / (SrgbEncoder::kSteps + 1));
  };
  for (int y = 0; y < image.rows(); ++y) {
    const std::span<const Ink> upper = texels_.row(2 * y);
    const std::span<const Ink> lower = texels_.row(2 * y + 1);
    const std::span<Pixel> row = image.row(y);
    for (std::size_t x = 0; x < row.size(); ++x) {
      row[x] = {255, mean(upper[2 * x].roughness, lower[2 * x + 1].roughness),
                mean(upper[2 * x].metalness, lower[2 * x + 1].metalness)};
    }
  }
  return image;
}

}  // namespace cardo
