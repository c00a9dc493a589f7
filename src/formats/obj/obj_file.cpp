#include "formats/obj/obj_file.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <map>

#include "base/lists.hpp"
#include "formats/length_units.hpp"
#include "formats/obj/obj_materials.hpp"
#include "mesh/nodes.hpp"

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

std::string node_text(const MeshNode& node, std::size_t first_index, const ObjMaterials& materials,
                      const ExportSettings& settings) {
  std::string text = "o " + node.name + "\n";
  const double scale = 1 / metres_in(settings.units);
  const bool z_up = settings.up == "z";
  const auto add_vector = [&](std::string_view tag, const glm::dvec3& vector) {
    add_numbers(text, tag, {vector.x, z_up ? -vector.z : vector.y, z_up ? vector.y : vector.z});
  };
  for (const Primitive& primitive : node.primitives) {
    for (const Vertex& vertex : primitive.vertices) {
      add_vector("v", (glm::dvec3(vertex.position) + node.chunk->translation()) * scale);
      add_numbers(text, "vt", {vertex.uv.x, 1 - vertex.uv.y});
      add_vector("vn", vertex.normal);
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

void write_obj(const Scene& scene, const ExportSettings& settings, const std::filesystem::path& path,
               OutputFiles::File& file, OutputFiles& files, Context& context) {
  const std::string stem = companion_stem(path);
  context.stage("write", [&] {
    file.write(fmt::format("# Cardo {}: {}, {} up, north is {}\nmtllib {}.mtl\n", CARDO_VERSION, settings.units,
                           settings.up, settings.up == "z" ? "y" : "-z", stem));
    if (!scene.credit.empty()) file.write("# " + scene.credit.substr(0, scene.credit.find_first_of("\r\n")) + "\n");
    const ObjMaterials materials(scene);
    std::vector<MeshNode> nodes;
    for (const Chunk& chunk : scene.chunks) append(nodes, nodes_of(chunk, settings.engine, settings.has_colliders()));
    std::vector<std::size_t> first_indices{1};
    for (const MeshNode& node : nodes) {
      first_indices.push_back(first_indices.back());
      for (const Primitive& primitive : node.primitives) first_indices.back() += primitive.vertices.size();
    }
    // A few nodes at a time, since the text is several times the size of the mesh.
    const std::size_t batch = kLayerNames.size() * 2 * context.threads();
    for (std::size_t first = 0; first < nodes.size(); first += batch) {
      std::vector<std::string> texts(std::min(batch, nodes.size() - first));
      context.parallel_for(texts.size(), [&](std::size_t i) {
        texts[i] = node_text(nodes[first + i], first_indices[first + i], materials, settings);
      });
      for (const std::string& text : texts) file.write(text);
    }
    materials.write(path.parent_path(), stem, files, context);
  });
}

}  // namespace cardo
