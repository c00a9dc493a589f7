#include "formats/obj/obj_file.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>
#include <span>
#include <utility>

#include "base/lists.hpp"
#include "formats/length_units.hpp"
#include "formats/obj/obj_materials.hpp"
#include "mesh/build_scene.hpp"
#include "mesh/nodes.hpp"

namespace cardo {
namespace {

void add_digits(std::string& text, unsigned long long number, std::size_t least = 0) {
  const fmt::format_int digits(number);
  if (digits.size() < least) text.append(least - digits.size(), '0');
  text.append(digits.data(), digits.size());
}

/// A line of numbers to three decimals; whole-number formatting is several times faster than the general kind.
void add_numbers(std::string& text, std::string_view tag, std::initializer_list<double> values) {
  text += tag;
  for (const double value : values) {
    const long long thousandths = std::llround(value * 1000);
    text += thousandths < 0 ? " -" : " ";
    add_digits(text, std::abs(thousandths) / 1000);
    text += '.';
    add_digits(text, std::abs(thousandths) % 1000, 3);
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
      std::string& lines = faces[materials.find(primitive.surface, primitive.vertices[primitive.indices[i]].tint)];
      lines += 'f';
      for (const std::size_t corner : {i, i + 1, i + 2}) {
        for (const char mark : {' ', '/', '/'}) add_digits(lines += mark, first_index + primitive.indices[corner]);
      }
      lines += '\n';
    }
    for (const auto& [material, lines] : faces) text += "usemtl " + materials.name(material) + "\n" + lines;
    first_index += primitive.vertices.size();
  }
  return text;
}

/// The next vertex has the number `next_index`, which is moved on.
void write_chunks(std::span<const Chunk> chunks, std::size_t& next_index, const ObjMaterials& materials,
                  const ExportSettings& settings, OutputFiles::File& file, Context& context) {
  std::vector<MeshNode> nodes;
  for (const Chunk& chunk : chunks) append(nodes, nodes_of(chunk, settings.engine, settings.has_colliders()));
  std::vector<std::size_t> first_indices;
  for (const MeshNode& node : nodes) {
    first_indices.push_back(next_index);
    for (const Primitive& primitive : node.primitives) next_index += primitive.vertices.size();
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
}

/// What is known of a model once each chunk has been meshed.
struct FirstPass {
  std::vector<Chunk> chunks;  ///< Those past the budget have lost their primitives, but keep their paintings.
  std::vector<std::size_t> triangles;
  TintCounts tints;
  ModelCounts counts;
};

FirstPass first_pass(const ObjSource& source, std::size_t most_held_triangles, Context& context) {
  FirstPass pass{std::vector<Chunk>(source.count), std::vector<std::size_t>(source.count)};
  std::mutex mutex;
  context.parallel_for(source.count, [&](std::size_t i) {
    Chunk& chunk = pass.chunks[i] = source.chunk(i);
    pass.triangles[i] = triangles_in(chunk);
    const TintCounts tints(chunk);
    const std::scoped_lock lock(mutex);
    pass.tints.add(tints);
    pass.counts.triangles += pass.triangles[i];
    pass.counts.primitives += chunk.primitives.size();
    if (source.count > 1 && pass.counts.triangles > most_held_triangles) chunk.primitives.clear();
  });
  return pass;
}

}  // namespace

ModelCounts write_obj(const ObjSource& source, const std::filesystem::path& path, OutputFiles::File& file,
                      OutputFiles& files, Context& context, std::size_t most_held_triangles) {
  const ExportSettings& settings = *source.settings;
  const std::string stem = companion_stem(path);
  FirstPass pass;
  context.stage("mesh", [&] { pass = first_pass(source, most_held_triangles, context); });
  ObjMaterials materials;
  context.stage("textures", [&] { materials = ObjMaterials(pass.tints, *source.book, context); });
  context.stage("write", [&] {
    file.write(fmt::format("# Cardo {}: {}, {} up, north is {}\nmtllib {}.mtl\n", CARDO_VERSION, settings.units,
                           settings.up, settings.up == "z" ? "y" : "-z", stem));
    if (!source.credit.empty()) file.write("# " + source.credit.substr(0, source.credit.find_first_of("\r\n")) + "\n");
    std::size_t next_index = 1;
    for (std::size_t first = 0, end = 0; first < source.count; first = end) {
      for (std::size_t triangles = 0; end < source.count && triangles <= most_held_triangles / 4; ++end)
        triangles += pass.triangles[end];
      std::vector<Chunk> batch(end - first);
      context.parallel_for(batch.size(), [&](std::size_t i) {
        Chunk& held = pass.chunks[first + i];
        batch[i] = triangles_in(held) == pass.triangles[first + i] ? std::move(held) : source.chunk(first + i);
      });
      write_chunks(batch, next_index, materials, settings, file, context);
    }
    materials.write(path.parent_path(), stem, files, context);
  });
  return pass.counts;
}

}  // namespace cardo
