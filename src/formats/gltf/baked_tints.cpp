#include "formats/gltf/baked_tints.hpp"

#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <utility>

#include "base/lists.hpp"
#include "materials/materials.hpp"

namespace cardo {
namespace {

/// Between the pages of facades and the surfaces of a book.
constexpr std::uint64_t kFirstShade = 1ULL << 33U;

}  // namespace

Surface BakedTints::nearest_shade(Surface surface, Colour tint) {
  std::vector<int>& own = known_[surface];
  int nearest = -1;
  float least = 10;
  for (const int shade : own) {
    // Square roots differ about as the eye sees it.
    if (const float gap = distance(sqrt(shades_[shade].tint), sqrt(tint)); gap < least) {
      least = gap;
      nearest = shade;
    }
  }
  // Each new shade must differ by more, which keeps them few and still finds room for a strong colour that comes late.
  if (least > 0.03 + 0.003 * count_of(own)) {
    own.push_back(nearest = count_of(shades_));
    shades_.push_back({surface, tint});
  }
  return static_cast<Surface>(kFirstShade + nearest);
}

void BakedTints::take_in(Chunk& chunk) {
  for (const Primitive& primitive : std::exchange(chunk.primitives, {})) {
    if (primitive.layer == Layer::Collider) {
      chunk.primitives.push_back(primitive);
      continue;
    }
    std::map<Surface, std::vector<std::uint16_t>> parts;
    for (auto first = primitive.indices.begin(); first != primitive.indices.end(); first += 3) {
      const auto tint = [&](int corner) { return from_tint(primitive.vertices[first[corner]].tint); };
      std::vector<std::uint16_t>& part = parts[nearest_shade(primitive.surface, (tint(0) + tint(1) + tint(2)) / 3.0F)];
      part.insert(part.end(), first, first + 3);
    }
    for (const auto& [shade, indices] : parts) {
      Primitive& made = chunk.primitives.emplace_back(Primitive{primitive.layer, shade, {}, {}, primitive.part});
      std::vector<int> numbers(primitive.vertices.size(), -1);
      for (const std::uint16_t index : indices) {
        if (numbers[index] < 0) {
          numbers[index] = count_of(made.vertices);
          made.vertices.push_back(primitive.vertices[index]);
          made.vertices.back().tint = {255, 255, 255};
        }
        made.indices.push_back(numbers[index]);
      }
    }
  }
  merge_parts(chunk);
}

BakedTints::Shade BakedTints::shade_of(Surface surface) const {
  const std::uint64_t index = static_cast<std::uint64_t>(surface) - kFirstShade;
  return index < shades_.size() ? shades_[index] : Shade{surface, kWhite};
}

}  // namespace cardo
