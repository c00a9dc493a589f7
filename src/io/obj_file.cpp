#include "io/obj_file.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <map>
#include <set>

#include "io/png.hpp"
#include "scene/colour.hpp"

namespace cardo {
namespace {

/// A surface, and a tint as 0xRRGGBB in sRGB.
using Shade = std::pair<Surface, std::uint32_t>;

Shade shade_of(Surface surface, Pixel tint) {
  constexpr std::uint32_t kStep = 15;
  const auto rounded = [](std::uint8_t linear) {
    return (to_srgb(static_cast<float>(linear) / 255) + kStep / 2) / kStep * kStep;
  };
  return {surface, rounded(tint.red) << 16U | rounded(tint.green) << 8U | rounded(tint.blue)};
}

std::string name_of(const Shade& shade, const Scene& scene) {
  return fmt::format("{}_{:06x}", scene.material(shade.first).name, shade.second);
}

/// A line of numbers to three decimals; whole-number formatting is several times faster than the general kind.
void add_numbers(std::string& text, std::string_view tag, std::initializer_list<double> values) {
  text += tag;
  for (const double value : values) {
    const long long thousandths = std::llround(value * 1000);
    fmt::format_to(std::back_inserter(text), FMT_COMPILE("{}{}.{:03}"), thousandths < 0 ? " -" : " ",
                   std::abs(thousandths) / 1000, std::abs(thousandths) % 1000);
  }
  text += '\n';
}

struct ChunkText {
  std::string text;
  std::set<Shade> shades;
};

ChunkText chunk_text(const Chunk& chunk, std::size_t first_index, const Scene& scene) {
  ChunkText made;
  std::string& text = made.text;
  const Primitive* previous = nullptr;
  for (const Primitive& primitive : chunk.primitives) {
    if (previous == nullptr || previous->layer != primitive.layer) {
      text += fmt::format("o {}_{}\n", kLayerNames[static_cast<int>(primitive.layer)], chunk.name);
    }
    previous = &primitive;
    for (const Vertex& vertex : primitive.vertices) {
      add_numbers(text, "v",
                  {vertex.position.x + chunk.origin.x, vertex.position.y, vertex.position.z - chunk.origin.y});
      add_numbers(text, "vt", {vertex.uv.x, 1 - vertex.uv.y});
      add_numbers(text, "vn", {vertex.normal.x, vertex.normal.y, vertex.normal.z});
    }
    std::map<Shade, std::string> faces;
    for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
      const auto index = [&](int corner) { return first_index + primitive.indices[i + corner]; };
      fmt::format_to(
          std::back_inserter(faces[shade_of(primitive.surface, primitive.vertices[primitive.indices[i]].tint)]),
          FMT_COMPILE("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n"), index(0), index(1), index(2));
    }
    for (const auto& [shade, lines] : faces) {
      made.shades.insert(shade);
      text += "usemtl " + name_of(shade, scene) + "\n" + lines;
    }
    first_index += primitive.vertices.size();
  }
  return made;
}

std::string material_text(const Shade& shade, const Scene& scene, const std::string& folder) {
  const Material& material = scene.material(shade.first);
  const Colour tint = rgb(shade.second);
  std::string text = "newmtl " + name_of(shade, scene) + "\n";
  add_numbers(text, "Kd", {tint.r, tint.g, tint.b});
  text += material.roughness < 0.5 ? "Ks 0.5 0.5 0.5\nNs 800\nillum 2\n" : "Ks 0 0 0\nillum 1\n";
  if (!material.colour.empty()) text += fmt::format("map_Kd {}/{}.png\n", folder, material.name);
  if (material.cutout) text += fmt::format("map_d {}/{}.png\n", folder, material.name);
  return text + "\n";
}

}  // namespace

void write_obj(const Scene& scene, const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files,
               Context& context) {
  // Many readers end a file's name at a space.
  std::string stem = path.stem().string();
  std::ranges::replace(stem, ' ', '_');
  const std::string folder = stem + "_textures";
  context.stage("write", [&] {
    file.write(fmt::format("# Cardo {}: metres, y up, north is -z\nmtllib {}.mtl\n", CARDO_VERSION, stem));
    std::vector<std::size_t> first_indices{1};
    for (const Chunk& chunk : scene.chunks) {
      first_indices.push_back(first_indices.back());
      for (const Primitive& primitive : chunk.primitives) first_indices.back() += primitive.vertices.size();
    }
    // A few chunks at a time, since the text is several times the size of the mesh.
    std::set<Shade> shades;
    const std::size_t batch = 2 * static_cast<std::size_t>(context.threads());
    for (std::size_t first = 0; first < scene.chunks.size(); first += batch) {
      std::vector<ChunkText> texts(std::min(batch, scene.chunks.size() - first));
      context.parallel_for(texts.size(), [&](std::size_t i) {
        texts[i] = chunk_text(scene.chunks[first + i], first_indices[first + i], scene);
      });
      for (ChunkText& chunk : texts) {
        file.write(chunk.text);
        shades.merge(chunk.shades);
      }
    }
    OutputFiles::File& library = files.open(path.parent_path() / (stem + ".mtl"));
    for (const Shade& shade : shades) library.write(material_text(shade, scene, folder));
    for (const Surface surface : scene.used_surfaces()) {
      const Material& material = scene.material(surface);
      if (material.colour.empty()) continue;
      files.open(path.parent_path() / folder / fmt::format("{}.png", material.name)).write(encode_png(material.colour));
    }
  });
}

}  // namespace cardo
