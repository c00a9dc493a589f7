#include "materials/maps.hpp"

#include <glm/ext/vector_uint4_sized.hpp>
#include <glm/geometric.hpp>
#include <glm/vec4.hpp>

namespace cardo {
namespace {

Image colour_map(const Grid<Ink>& inks) {
  Image image(Unset(), inks.columns(), inks.rows());
  const SrgbEncoder& encode = SrgbEncoder::shared();
  // Odd values alone look the same, and make a file a fifth smaller.
  const auto channel = [&](float share) {
    return static_cast<std::uint8_t>(encode.at(SrgbEncoder::step_of(share)) | 1U);
  };
  std::ranges::transform(inks.values(), image.values().begin(), [&](const Ink& ink) {
    return Pixel{channel(ink.colour.r), channel(ink.colour.g), channel(ink.colour.b),
                 static_cast<std::uint8_t>(round_to_int(255 * ink.alpha))};
  });
  return image;
}

/// The means of squares of texels.
template <typename Value>
Grid<Value> means_of(const Grid<Ink>& inks, Value Ink::* member, int side) {
  Grid<Value> means(inks.columns() / side, inks.rows() / side, Value(0));
  const float share = 1 / static_cast<float>(side * side);
  for (int y = 0; y < means.rows() * side; ++y) {
    const Ink* ink = inks.row(y).data();
    for (Value& mean : means.row(y / side)) {
      for (int i = 0; i < side; ++i) mean += ink++->*member * share;
    }
  }
  return means;
}

/// The heights left of a texel, right of it, above it and below it.
std::array<float, 4> heights_round(const Grid<float>& heights, int x, int y) {
  const int columns = heights.columns();
  const int rows = heights.rows();
  return {heights((x == 0 ? columns : x) - 1, y), heights(x + 1 == columns ? 0 : x + 1, y),
          heights(x, (y == 0 ? rows : y) - 1), heights(x, y + 1 == rows ? 0 : y + 1)};
}

/// In steps of four, which look the same and halve a file.
std::uint8_t coarse_byte(float share) { return std::min(255, 4 * round_to_int(64 * std::max(0.0F, share))); }

Image finish_map(const Canvas& canvas, int side) {
  const Grid<float> roughness = means_of(canvas.texels(), &Ink::roughness, side);
  const Grid<float> metalness = means_of(canvas.texels(), &Ink::metalness, side);
  const Grid<float> heights = means_of(canvas.texels(), &Ink::height, side);
  const auto per_metre = static_cast<float>(canvas.texels_per_metre().x / side);
  Image image(heights.columns(), heights.rows());
  for (int y = 0; y < image.rows(); ++y) {
    for (int x = 0; x < image.columns(); ++x) {
      // What rises beside a texel hides that much of its sky.
      float hidden = 0;
      for (const float other : heights_round(heights, x, y))
        hidden += std::clamp((other - heights(x, y)) * per_metre - 0.02F, 0.0F, 0.6F);
      image(x, y) = {coarse_byte(1 - 0.5F * hidden), coarse_byte(roughness(x, y)), coarse_byte(metalness(x, y))};
    }
  }
  return image;
}

Image normal_map(const Canvas& canvas, int side) {
  constexpr float kSteepest = 1.2F;
  const Grid<float> heights = means_of(canvas.texels(), &Ink::height, side);
  const glm::vec2 scale(canvas.texels_per_metre() / (2.0 * side));
  Image image(heights.columns(), heights.rows());
  for (int y = 0; y < image.rows(); ++y) {
    for (int x = 0; x < image.columns(); ++x) {
      const auto [left, right, above, below] = heights_round(heights, x, y);
      const glm::vec2 lean = clamp(glm::vec2(left - right, below - above) * scale, -kSteepest, kSteepest);
      const glm::vec3 normal = 0.5F * normalize(glm::vec3(lean, 1)) + 0.5F;
      image(x, y) = {coarse_byte(normal.x), coarse_byte(normal.y), coarse_byte(normal.z)};
    }
  }
  return image;
}

Image emissive_map(const Canvas& canvas, int side) {
  const Grid<Colour> glows = means_of(canvas.texels(), &Ink::glow, side);
  Image image(glows.columns(), glows.rows());
  std::ranges::transform(glows.values(), image.values().begin(),
                         [](Colour glow) { return Pixel{to_srgb(glow.r), to_srgb(glow.g), to_srgb(glow.b)}; });
  return image;
}

}  // namespace

Material material_of(std::string name, const Canvas& canvas, MapSizes sizes) {
  Material material{std::move(name), colour_map(canvas.texels())};
  if (sizes.finish > 0) material.finish = finish_map(canvas, sizes.finish);
  if (sizes.normal > 0) material.normal = normal_map(canvas, sizes.normal);
  if (sizes.emissive > 0) material.emissive = emissive_map(canvas, sizes.emissive);
  return material;
}

void paste_cell(Material& sheet, const Material& own, glm::ivec2 cell, glm::ivec2 cells) {
  for (const auto map : {&Material::colour, &Material::finish, &Material::normal, &Material::emissive}) {
    const Image& from = own.*map;
    if (from.empty()) continue;
    Image& to = sheet.*map;
    if (to.empty()) to = Image(from.columns() * cells.x, from.rows() * cells.y, from(0, 0));
    for (int y = 0; y < from.rows(); ++y)
      std::ranges::copy(from.row(y), &to(cell.x * from.columns(), cell.y * from.rows() + y));
  }
}

Image packed_finish(const Channel& occlusion, const Channel& roughness, const Channel& metalness) {
  const std::array channels{std::pair(&occlusion, &Pixel::red), std::pair(&roughness, &Pixel::green),
                            std::pair(&metalness, &Pixel::blue)};
  glm::ivec2 size(0);
  for (const auto& [channel, member] : channels) size = max(size, {channel->image.columns(), channel->image.rows()});
  Image finish(size.x, size.y,
               {to_byte(occlusion.otherwise), to_byte(roughness.otherwise), to_byte(metalness.otherwise)});
  for (const auto& [channel, member] : channels) {
    if (channel->image.empty()) continue;
    const Image own = resampled(channel->image, size.x, size.y);
    for (std::size_t i = 0; i < own.values().size(); ++i)
      finish.values()[i].*member = to_byte(channel->factor * static_cast<float>(own.values()[i].*member) / 255);
  }
  return finish;
}

Image resampled(const Image& image, int columns, int rows) {
  if (columns == image.columns() && rows == image.rows()) return image;
  Image made(columns, rows);
  const auto source = [&](glm::ivec2 at) {
    return glm::ivec2(Vec2(at) * Vec2(image.columns(), image.rows()) / Vec2(columns, rows));
  };
  for (glm::ivec2 at(0); at.y < rows; ++at.y) {
    for (at.x = 0; at.x < columns; ++at.x) {
      const glm::ivec2 first = source(at);
      const glm::ivec2 end = max(source(at + 1), first + 1);
      glm::dvec4 sum(0);
      for (int y = first.y; y < end.y; ++y) {
        for (const Pixel pixel : image.row(y).subspan(first.x, end.x - first.x))
          sum += glm::dvec4(pixel.red, pixel.green, pixel.blue, pixel.alpha);
      }
      const glm::u8vec4 mean(sum / (1.0 * (end.x - first.x) * (end.y - first.y)) + 0.5);
      made[at] = {mean.r, mean.g, mean.b, mean.a};
    }
  }
  return made;
}

}  // namespace cardo
