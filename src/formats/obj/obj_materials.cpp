#include "formats/obj/obj_materials.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "base/lists.hpp"
#include "base/paths.hpp"
#include "formats/image/texture_png.hpp"
#include "materials/colour.hpp"
#include "materials/materials.hpp"

namespace cardo {
namespace {

std::array<int, 3> encoded(Pixel linear) {
  const auto channel = [](std::uint8_t value) { return to_srgb(static_cast<float>(value) / 255); };
  return {channel(linear.red), channel(linear.green), channel(linear.blue)};
}

double difference(const std::array<int, 3>& a, Pixel b) {
  return square(a[0] - b.red) + square(a[1] - b.green) + square(a[2] - b.blue);
}

/// Picks, one by one, the tint that the earlier ones serve worst, weighed by how much it is used.
std::vector<Pixel> representatives(const TintCounts::Tally& tally, int most) {
  constexpr double kAlike = 100;
  std::vector<Pixel> chosen;
  while (count_of(chosen) < most) {
    double worst = 0;
    Pixel next;
    for (const auto& [tint, uses] : tally) {
      double nearest = 1e6;
      for (const Pixel other : chosen) nearest = std::min(nearest, difference(tint, other));
      if (nearest < kAlike || nearest * std::sqrt(uses) <= worst) continue;
      worst = nearest * std::sqrt(uses);
      next = {static_cast<std::uint8_t>(tint[0]), static_cast<std::uint8_t>(tint[1]),
              static_cast<std::uint8_t>(tint[2])};
    }
    if (worst == 0) break;
    chosen.push_back(next);
  }
  return chosen;
}

Image tinted(Image image, Pixel tint) {
  const Colour colour(from_srgb(tint.red), from_srgb(tint.green), from_srgb(tint.blue));
  for (Pixel& pixel : image.values()) pixel = multiplied(pixel, colour);
  return image;
}

/// One channel of a finish, in grey; or nothing if it is `usual` all over.
Image channel_of(Image finish, std::uint8_t Pixel::* channel, int usual) {
  if (std::ranges::all_of(finish.values(), [&](Pixel pixel) { return std::cmp_equal(pixel.*channel, usual); }))
    return {};
  for (Pixel& pixel : finish.values()) pixel = {pixel.*channel, pixel.*channel, pixel.*channel};
  return finish;
}

/// A map that all shades of a material share.
struct SharedMap {
  const char* statement;
  std::string name;
  std::string png;
};

std::vector<SharedMap> shared_maps(const Material& material) {
  std::vector<SharedMap> maps;
  const auto add = [&](const char* statement, const char* ending, const Image& image) {
    if (!image.empty()) maps.push_back({statement, material.name + ending, encode_texture(image)});
  };
  add("map_Bump", "_normal", material.normal);
  add("map_Pr", "_roughness", channel_of(material.finish, &Pixel::green, -1));
  add("map_Pm", "_metalness", channel_of(material.finish, &Pixel::blue, 0));
  add("map_Ka", "_occlusion", channel_of(material.finish, &Pixel::red, 255));
  // Importers let the map replace `Ke`, so it must be dimmed itself.
  if (const std::uint8_t glow = to_srgb(material.glow); glow > 0)
    add("map_Ke", "_emissive", tinted(material.emissive, {glow, glow, glow}));
  return maps;
}

}  // namespace

TintCounts::TintCounts(const Chunk& chunk) {
  for (const Primitive& primitive : chunk.primitives) {
    Tally& tally = tallies[primitive.surface];
    for (std::size_t i = 0; i < primitive.indices.size(); i += 3)
      ++tally[encoded(primitive.vertices[primitive.indices[i]].tint)];
  }
}

void TintCounts::add(const TintCounts& other) {
  for (const auto& [surface, tally] : other.tallies) {
    Tally& sum = tallies[surface];
    for (const auto& [tint, uses] : tally) sum[tint] += uses;
  }
}

ObjMaterials::ObjMaterials(const TintCounts& tints, MaterialBook& book, Context& context) {
  std::vector<Surface> surfaces;
  surfaces.reserve(tints.tallies.size());
  for (const auto& [surface, tally] : tints.tallies) surfaces.push_back(materials_.try_emplace(surface).first->first);
  context.parallel_for(surfaces.size(),
                       [&](std::size_t i) { materials_.at(surfaces[i]) = book.material(surfaces[i]); });
  for (const auto& [surface, tally] : tints.tallies) {
    const Material& material = materials_.at(surface);
    // Textures with openings are the large ones. The far atlas is small, and stands for all walls, roofs and trees.
    const bool is_large =
        surface > Surface::Collider ? !material.finish.empty() : !is_tiled(surface) && !material.cutout;
    const int usual = is_large ? 5 : 12;
    for (const Pixel tint : representatives(tally, material.name == "far" ? 64 : usual)) {
      shades_.push_back(
          {surface, tint, fmt::format("{}_{:02x}{:02x}{:02x}", material.name, tint.red, tint.green, tint.blue)});
    }
  }
}

int ObjMaterials::find(Surface surface, Pixel tint) const {
  const std::array wanted = encoded(tint);
  const auto [first, last] = std::ranges::equal_range(shades_, surface, {}, &Shade::surface);
  const auto nearest =
      std::ranges::min_element(first, last, {}, [&](const Shade& shade) { return difference(wanted, shade.tint); });
  return static_cast<int>(nearest - shades_.begin());
}

void ObjMaterials::write(const std::filesystem::path& folder, const std::string& stem, OutputFiles& files,
                         Context& context) const {
  std::vector<std::string> pngs(shades_.size());
  context.parallel_for(shades_.size(), [&](std::size_t i) {
    const Image& texture = materials_.at(shades_[i].surface).colour;
    if (!texture.empty()) pngs[i] = encode_texture(tinted(texture, shades_[i].tint));
  });
  std::vector<Surface> surfaces;
  surfaces.reserve(materials_.size());
  for (const auto& [surface, material] : materials_) surfaces.push_back(surface);
  std::vector<std::vector<SharedMap>> maps(surfaces.size());
  context.parallel_for(maps.size(), [&](std::size_t i) { maps[i] = shared_maps(materials_.at(surfaces[i])); });
  std::map<Surface, std::string> statements;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    for (const SharedMap& map : maps[i]) {
      const std::string texture = fmt::format("{}_textures/{}.png", stem, map.name);
      files.add(folder / path_of(texture), map.png);
      std::string& text = statements[surfaces[i]];
      if (map.name.ends_with("_emissive")) text += "Ke 1 1 1\n";
      if (map.name.ends_with("_normal")) text += "norm " + texture + "\n";
      text += fmt::format("{} {}\n", map.statement, texture);
    }
  }
  OutputFiles::File& library = files.open(folder / path_of(stem + ".mtl"));
  for (std::size_t i = 0; i < shades_.size(); ++i) {
    const Material& material = materials_.at(shades_[i].surface);
    const Pixel tint = pngs[i].empty() ? shades_[i].tint : Pixel{255, 255, 255};
    library.write(fmt::format("\nnewmtl {}\nKd {:.3f} {:.3f} {:.3f}\n", shades_[i].name, from_srgb(tint.red),
                              from_srgb(tint.green), from_srgb(tint.blue)));
    library.write(material.roughness < 0.5 ? "Ks 0.5 0.5 0.5\nNs 800\nillum 2\n" : "Ks 0 0 0\nillum 1\n");
    library.write(statements[shades_[i].surface]);
    if (pngs[i].empty()) continue;
    const std::string texture = fmt::format("{}_textures/{}.png", stem, shades_[i].name);
    files.add(folder / path_of(texture), pngs[i]);
    library.write("map_Kd " + texture + "\n");
    if (material.cutout) library.write("map_d " + texture + "\n");
  }
}

}  // namespace cardo
