#include "materials/own_textures.hpp"

#include <fmt/format.h>

#include "materials/maps.hpp"
#include "materials/picture_image.hpp"

namespace cardo {
namespace {

/// Marks the texels of a canvas that nothing has been painted over.
constexpr float kBareRoughness = 0.90625F;

Vec2 repeats_over(Vec2 area, Vec2 size) { return max(floor(area / size + 0.5), 1.0); }

/// `at` is in repeats, from the top left.
Pixel texel_at(const Image& image, Vec2 at) {
  return image[glm::ivec2(fract(at) * Vec2(image.columns(), image.rows()))];
}

Material maps_of(const TextureChoice& choice, Surface surface, const Inputs& inputs) {
  const auto image = [&](const std::filesystem::path& path) {
    return path.empty() ? Image() : image_of(inputs.picture(path));
  };
  return {.colour = image(choice.image),
          .finish = packed_finish({image(choice.occlusion)}, {image(choice.roughness), 1, usual_roughness(surface)},
                                  {image(choice.metalness), 1, 0}),
          .normal = image(choice.normal),
          .emissive = image(choice.emissive)};
}

}  // namespace

Canvas OwnTexture::tiled_over(Vec2 area, int texels, int first_row) const {
  constexpr int kSamples = 3;
  Canvas canvas(area, texels, texels, {kWhite, kBareRoughness}, first_row);
  const Vec2 step = repeats_over(area, size) / static_cast<double>(kSamples * texels);
  canvas.colour_each([&](int column, int row) {
    Colour sum(0);
    for (int i = 0; i < kSamples * kSamples; ++i) {
      const glm::ivec2 sample(kSamples * column + i % kSamples, kSamples * row + i / kSamples);
      const Pixel pixel = texel_at(maps.colour, (Vec2(sample) + 0.5) * step);
      sum += Colour(from_srgb(pixel.red), from_srgb(pixel.green), from_srgb(pixel.blue));
    }
    return sum / float{kSamples * kSamples};
  });
  return canvas;
}

void OwnTexture::show_through(const Canvas& canvas, Material& material) const {
  const Grid<Ink>& inks = canvas.texels();
  const int side = inks.columns();
  if (!maps.emissive.empty()) {
    material.emissive = Image(side / 2, inks.rows() / 2, kUnlit);
    material.glow = 1;
  }
  const Vec2 step = repeats_over(canvas.size(), size) / static_cast<double>(side);
  for (const auto map : {&Material::finish, &Material::normal, &Material::emissive}) {
    if ((maps.*map).empty()) continue;
    Image& image = material.*map;
    const int scale = side / image.columns();
    for (glm::ivec2 at(0); at.y < image.rows(); ++at.y) {
      for (at.x = 0; at.x < image.columns(); ++at.x) {
        const glm::ivec2 texel = at * scale + scale / 2;
        if (inks[texel].roughness == kBareRoughness)
          image[at] = texel_at(maps.*map, Vec2(texel.x, texel.y + side - inks.rows()) * step);
      }
    }
  }
}

OwnTextures own_textures_of(const ExportSettings& settings, const Inputs& inputs) {
  OwnTextures textures;
  for (const TextureChoice& choice : settings.textures) {
    if (choice.image.empty() || std::ranges::count(choice.given, "material") == 0)
      throw InputError(R"(each of export.textures needs a material and an image, such as ["brick", "wall.png"])");
    const auto surface =
        static_cast<Surface>(std::ranges::find(kMaterialNames, choice.material) - kMaterialNames.begin());
    OwnTexture texture{maps_of(choice, surface, inputs), Vec2(choice.size.value_or(tile_size(surface))),
                       static_cast<float>(choice.tint)};
    if (is_tiled(surface)) {
      texture.size.y *= static_cast<double>(texture.maps.colour.rows()) / texture.maps.colour.columns();
    } else if (choice.size) {
      throw InputError(fmt::format("export.textures gives {} a size, but that picture is not tiled", choice.material));
    }
    textures[surface] = std::move(texture);
  }
  return textures;
}

}  // namespace cardo
