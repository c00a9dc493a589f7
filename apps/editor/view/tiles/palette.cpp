#include "view/tiles/palette.hpp"

#include <set>

#include "materials/maps.hpp"
#include "materials/materials.hpp"

namespace cardo::app {
namespace {

glm::vec4 values_of(Pixel pixel) { return {pixel.red, pixel.green, pixel.blue, pixel.alpha}; }

Pixel pixel_of(glm::vec4 values) {
  const glm::u8vec4 bytes(clamp(values, 0.0F, 255.0F) + 0.49F);
  return {bytes.r, bytes.g, bytes.b, bytes.a};
}

float shine_of(float roughness, float metalness) { return 0.5F * (1 - roughness) * (1 + metalness); }

/// The colour, with shine in its alpha unless that is needed to cut it out.
Image texture_of(Material material) {
  Image& image = material.colour;
  for (int row = 0; row < image.rows() && !material.cutout; ++row) {
    for (int column = 0; column < image.columns(); ++column) {
      const Image& finish = material.finish;
      const glm::vec4 own =
          finish.empty()
              ? glm::vec4(0, material.roughness, 0, 0)
              : values_of(finish(column * finish.columns() / image.columns(), row * finish.rows() / image.rows())) /
                    255.0F;
      image(column, row).alpha = static_cast<std::uint8_t>(255 * shine_of(own.g, own.b));
    }
  }
  return std::move(image);
}

/// Bilinear, which is an exact mean when it halves. The image repeats.
Image resized(const Image& image, glm::ivec2 size) {
  const glm::ivec2 old(image.columns(), image.rows());
  Image made(size.x, size.y);
  const auto at = [&](glm::ivec2 cell) { return values_of(image[cell % old]); };
  for (glm::ivec2 cell(0); cell.y < size.y; ++cell.y) {
    for (cell.x = 0; cell.x < size.x; ++cell.x) {
      const glm::vec2 place = (glm::vec2(cell) + 0.5F) * glm::vec2(old) / glm::vec2(size) - 0.5F + glm::vec2(old);
      const glm::ivec2 low(place);
      const glm::vec2 share = fract(place);
      made[cell] = pixel_of(glm::mix(glm::mix(at(low), at(low + glm::ivec2(1, 0)), share.x),
                                     glm::mix(at(low + glm::ivec2(0, 1)), at(low + 1), share.x), share.y));
    }
  }
  return made;
}

std::vector<Image> levels_of(Image image, glm::ivec2 size) {
  while (image.columns() != size.x || image.rows() != size.y)
    image = resized(image, max(size, glm::ivec2(image.columns(), image.rows()) / 2));
  std::vector<Image> levels{std::move(image)};
  while (size != glm::ivec2(1)) {
    size = max(size / 2, 1);
    levels.push_back(resized(levels.back(), size));
  }
  return levels;
}

Image relief_of(const Material& material, glm::ivec2 size) {
  Image relief = resampled(material.normal.empty() ? Image(1, 1, kFlatNormal) : material.normal, size.x, size.y);
  const Image finish = resampled(material.finish.empty() ? Image(1, 1, {255}) : material.finish, size.x, size.y);
  for (std::size_t i = 0; i < relief.values().size(); ++i) relief.values()[i].blue = finish.values()[i].red;
  return relief;
}

Image glow_of(const Material& material, glm::ivec2 size) {
  if (material.glow == 0) return {size.x, size.y, kUnlit};
  Image glow = resampled(material.emissive, size.x, size.y);
  for (Pixel& pixel : glow.values()) pixel = multiplied(pixel, Colour(material.glow));
  return glow;
}

Source stack_for(const Image& image) {
  const int side = std::max(image.columns(), image.rows());
  if (side <= 256 || image.values().size() <= 256UL * 256) return kSmallStack;
  return image.columns() == kStackSizes[kLargeStack].x && image.rows() == kStackSizes[kLargeStack].y ? kLargeStack
                                                                                                     : kMiddleStack;
}

}  // namespace

std::vector<StackLayer> Palette::learn(std::span<const Chunk* const> chunks, const MaterialBook& book,
                                       Context& context) {
  std::set<Surface> unknown;
  for (const Chunk* chunk : chunks) {
    for (const Primitive& primitive : chunk->primitives) {
      if (!entries_.contains(primitive.surface)) unknown.insert(primitive.surface);
    }
  }
  const std::vector<Surface> surfaces(unknown.begin(), unknown.end());
  std::vector<Entry> entries(surfaces.size());
  std::vector<StackLayer> layers(surfaces.size());
  context.parallel_for(surfaces.size(), [&](std::size_t i) {
    Material material = book.material(surfaces[i]);
    entries[i] = {surfaces[i] == Surface::Water ? kWaves : kTintAlone, 0, material.cutout,
                  glm::vec4(mean_colour(material.colour), material.cutout ? 1 : shine_of(material.roughness, 0))};
    if (material.colour.empty() && material.normal.empty() && material.glow == 0) return;
    if (material.colour.empty()) material.colour = Image(4, 4, {255, 255, 255});
    const Source stack = stack_for(material.colour);
    const glm::ivec2 half = kStackSizes[stack] / 2;
    layers[i] = {stack};
    layers[i].maps[kReliefMap] = levels_of(relief_of(material, half), half);
    layers[i].maps[kGlowMap] = levels_of(glow_of(material, half), half);
    layers[i].maps[kColourMap] = levels_of(texture_of(std::move(material)), kStackSizes[stack]);
  });
  for (std::size_t i = 0; i < surfaces.size(); ++i) {
    StackLayer& layer = layers[i];
    if (counts_[layer.stack] >= most_layers_) layer.maps[kColourMap].clear();
    if (!layer.maps[kColourMap].empty()) {
      layer.layer = counts_[layer.stack]++;
      entries[i] = {static_cast<Source>(layer.stack), layer.layer, entries[i].cutout};
    }
    entries_[surfaces[i]] = entries[i];
  }
  std::erase_if(layers, [](const StackLayer& layer) { return layer.maps[kColourMap].empty(); });
  return layers;
}

void Palette::add_to(TileMesh& mesh, std::span<const Chunk* const> chunks, int layers) const {
  std::size_t vertices = mesh.vertices.size();
  std::size_t indices = mesh.solid.size();
  for (const Chunk* chunk : chunks) {
    for (const Primitive& primitive : chunk->primitives) {
      vertices += primitive.vertices.size();
      indices += primitive.indices.size();
    }
  }
  mesh.vertices.reserve(vertices);
  mesh.solid.reserve(indices);
  for (const Chunk* chunk : chunks) add_to(mesh, *chunk, layers);
}

void Palette::add_to(TileMesh& mesh, const Chunk& chunk, int layers) const {
  for (Light light : chunk.lights) {
    light.position = to_plan_axes(light.position) + glm::vec3(chunk.origin - mesh.origin, 0);
    mesh.lights.push_back(light);
  }
  for (const Primitive& primitive : chunk.primitives) {
    if ((layers & bit_of(primitive.layer)) == 0) continue;
    const Entry& entry = entries_.at(primitive.surface);
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (const Vertex& vertex : primitive.vertices) {
      mesh.add({to_plan_axes(vertex.position) + glm::vec3(chunk.origin - mesh.origin, 0), vertex.uv,
                packed(to_plan_axes(vertex.normal)), pixel_of(values_of(vertex.tint) * entry.factor), entry.source,
                static_cast<std::uint16_t>(entry.layer)});
    }
    for (const std::uint16_t index : primitive.indices)
      (entry.cutout ? mesh.cutout : mesh.solid).push_back(first + index);
  }
}

}  // namespace cardo::app
