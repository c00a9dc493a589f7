#include "materials/own_textures.hpp"

#include <fmt/format.h>

#include "materials/materials.hpp"
#include "materials/picture_image.hpp"

namespace cardo {

Canvas OwnTexture::tiled_over(Vec2 area, int texels, int first_row) const {
  constexpr int kSamples = 3;
  Canvas canvas(area, texels, texels, {}, first_row);
  const Vec2 step = max(floor(area / size + 0.5), 1.0) / static_cast<double>(kSamples * texels);
  canvas.colour_each([&](int column, int row) {
    Colour sum(0);
    for (int i = 0; i < kSamples * kSamples; ++i) {
      const glm::ivec2 sample(kSamples * column + i % kSamples, kSamples * row + i / kSamples);
      const Pixel pixel = image[glm::ivec2(fract((Vec2(sample) + 0.5) * step) * Vec2(image.columns(), image.rows()))];
      sum += Colour(from_srgb(pixel.red), from_srgb(pixel.green), from_srgb(pixel.blue));
    }
    return sum / float{kSamples * kSamples};
  });
  return canvas;
}

OwnTextures own_textures_of(const ExportSettings& settings, const Inputs& inputs) {
  OwnTextures textures;
  for (const TextureChoice& choice : settings.textures) {
    if (choice.image.empty() || std::ranges::count(choice.given, "material") == 0)
      throw InputError(R"(each of export.textures needs a material and an image, such as ["brick", "wall.png"])");
    const auto surface =
        static_cast<Surface>(std::ranges::find(kMaterialNames, choice.material) - kMaterialNames.begin());
    OwnTexture texture{image_of(inputs.picture(choice.image)), Vec2(choice.size.value_or(tile_size(surface))),
                       static_cast<float>(choice.tint)};
    if (is_tiled(surface)) {
      texture.size.y *= static_cast<double>(texture.image.rows()) / texture.image.columns();
    } else if (choice.size) {
      throw InputError(fmt::format("export.textures gives {} a size, but that picture is not tiled", choice.material));
    }
    textures[surface] = std::move(texture);
  }
  return textures;
}

}  // namespace cardo
