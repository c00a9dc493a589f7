#include "io/obj_file.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <map>

#include "io/obj_materials.hpp"

namespace cardo {
namespace {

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

std::string chunk_text(const Chunk& chunk, std::size_t first_index, const ObjMaterials& materials) {
  std::string text;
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
    std::map<int, std::string> faces;
    for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
      const auto index = [&](int corner) { return first_index + primitive.indices[i + corner]; };
      fmt::format_to(
          std::back_inserter(faces[materials.find(primitive.surface, primitive.vertices[primitive.indices[i]].tint)]),
          FMT_COMPILE("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n"), index(0), index(1), index(2));
    }
    for (const auto& [material, lines] : faces) text += "usemtl " + materials.name(material) + "\n" + lines;
    first_index += primitive.vertices.size();
  }
  return text;
}

}  // namespace

void write_obj(const Scene& scene, const std::filesystem::path& path, OutputFiles::File& file, OutputFiles& files,
               Context& context) {
  // Many readers end a file's name at a space.
  std::string stem = path.stem().string();
  std::ranges::replace(stem, ' ', '_');

  context.stage("write", [&] {
    file.write(fmt::format("# Cardo {}: metres, y up, north is -z\nmtllib {}.mtl\n", CARDO_VERSION, stem));
    const ObjMaterials materials(scene);
    std::vector<std::size_t> first_indices{1};
    for (const Chunk& chunk : scene.chunks) {
      first_indices.push_back(first_indices.back());
      for (const Primitive& primitive : chunk.primitives) first_indices.back() += primitive.vertices.size();
    }
    // A few chunks at a time, since the text is several times the size of the mesh.

    const std::size_t batch = 2 * static_cast<std::size_t>(context.threads());
    for (std::size_t first = 0; first < scene.chunks.size(); first += batch) {
      std::vector<std::string> texts(std::min(batch, scene.chunks.size() - first));
      context.parallel_for(texts.size(), [&](std::size_t i) {
        texts[i] = chunk_text(scene.chunks[first + i], first_indices[first + i], materials);
      });
      for (const std::string& text : texts) file.write(text);
    }
    materials.write(path.parent_path(), stem, files, context);
  });
}

}  // namespace cardo
