#include "formats/gltf/gltf_packing.hpp"

#include <glm/ext/vector_int3_sized.hpp>

#include "base/lists.hpp"
#include "formats/gltf/meshopt.hpp"

namespace cardo {
namespace {

using Vec3d = glm::dvec3;

/// Steps each side of a mesh's pivot, with one to spare for rounding the pivot.
constexpr double kMostSteps = 32'766;
/// Metres. A coarser grid would fold window frames into their walls, so a larger mesh keeps its floats.
constexpr double kCoarsestStep = 1.0 / 64;

/// In the model's axes.
struct Extents {
  Vec3d low{kInfinity};
  Vec3d high{-kInfinity};
};

Extents extents_of(const MeshNode& node) {
  Extents extents;
  for (const Primitive& primitive : node.primitives) {
    for (const Vertex& vertex : primitive.vertices) {
      extents.low = min(extents.low, Vec3d(vertex.position));
      extents.high = max(extents.high, Vec3d(vertex.position));
    }
  }
  return {extents.low + node.chunk->translation(), extents.high + node.chunk->translation()};
}

bool is_ground(const MeshNode& node) { return node.layer() <= Layer::Water; }

/// Gives each mesh its pivot and step. All ground is on one grid, so that its meshes still meet exactly.
void choose_grids(const std::vector<MeshNode>& nodes, const ExportSettings& settings, std::vector<PackedMesh>& meshes) {
  std::vector<double> steps(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto [low, high] = extents_of(nodes[i]);
    // A building keeps the pivot that it is placed by.
    if (nodes[i].chunk->level == 0) meshes[i].translation = (low + high) / 2.0;
    const Vec3d reach = max(high - meshes[i].translation, meshes[i].translation - low);
    steps[i] = std::max({reach.x, reach.y, reach.z, 1.0}) / kMostSteps;
  }
  // Piers and walls reach out of their chunks.
  constexpr double kOverhang = 200;
  double least = (settings.chunk_size / 2.0 + kOverhang) / kMostSteps;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (is_ground(nodes[i]) && settings.grouping == "single") least = std::max(least, steps[i]);
  }
  double ground_step = 1.0 / 1024;
  while (ground_step < least) ground_step *= 2;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const double step = is_ground(nodes[i]) ? ground_step : steps[i];
    if (is_ground(nodes[i])) meshes[i].translation = floor(meshes[i].translation / step + 0.5) * step;
    if (step <= kCoarsestStep && steps[i] <= step) {
      meshes[i].step = step;
    } else {
      meshes[i].translation = nodes[i].chunk->translation();
      if (step <= kCoarsestStep) meshes[i].rounding = step;
    }
  }
}

template <typename T>
PackedArray borrowing(const std::vector<T>& items) {
  return {std::as_bytes(std::span(items)), {}, items.size(), sizeof(T)};
}

template <typename T>
PackedArray copying(const std::vector<T>& items) {
  const std::span bytes = std::as_bytes(std::span(items));
  return {{}, {bytes.begin(), bytes.end()}, items.size(), sizeof(T)};
}

glm::vec3 position_of(const Vertex& vertex) { return vertex.position; }
glm::vec3 position_of(const QuantisedVertex& vertex) {
  return {vertex.position[0], vertex.position[1], vertex.position[2]};
}

template <typename Stored>
PackedPrimitive bounded(Surface surface, const std::vector<Stored>& vertices) {
  PackedPrimitive packed{.surface = surface, .low = position_of(vertices[0]), .high = position_of(vertices[0])};
  for (const Stored& vertex : vertices) {
    packed.low = min(packed.low, position_of(vertex));
    packed.high = max(packed.high, position_of(vertex));
  }
  return packed;
}

PackedPrimitive pack_as_it_is(const Primitive& primitive) {
  PackedPrimitive packed = bounded(primitive.surface, primitive.vertices);
  packed.vertices = borrowing(primitive.vertices);
  packed.indices = borrowing(primitive.indices);
  return packed;
}

PackedPrimitive pack_without_uvs(const Primitive& primitive) {
  std::vector<PlainVertex> vertices;
  vertices.reserve(primitive.vertices.size());
  for (const Vertex& vertex : primitive.vertices) vertices.push_back({vertex.position, vertex.normal, vertex.tint});
  PackedPrimitive packed = pack_as_it_is(primitive);
  packed.vertices = copying(vertices);
  return packed;
}

bool has_no_uvs(const Primitive& primitive) {
  return (primitive.surface == Surface::Matt || primitive.surface == Surface::Gloss) &&
         std::ranges::all_of(primitive.vertices, [](const Vertex& vertex) { return vertex.uv == glm::vec2(0); });
}

QuantisedVertex quantised(const Vertex& vertex, Vec3d shift, double step) {
  // Zeros in the low bits compress well.
  constexpr float kUvSteps = 4096;
  const glm::i16vec3 position(floor((Vec3d(vertex.position) + shift) / step + 0.5));
  const glm::i8vec3 normal(floor(vertex.normal * 127.0F + 0.5F));
  return {{position.x, position.y, position.z, 0},
          {normal.x, normal.y, normal.z, 0},
          floor(vertex.uv * kUvSteps + 0.5F) / kUvSteps,
          vertex.tint};
}

/// Joins primitives of one surface.
template <typename Convert>
PackedPrimitive pack(std::span<const Primitive> run, bool compress, Convert convert) {
  std::vector<std::invoke_result_t<Convert, Vertex>> vertices;
  std::vector<std::uint32_t> indices;
  for (const Primitive& primitive : run) {
    for (const std::uint16_t index : primitive.indices) indices.push_back(vertices.size() + index);
    for (const Vertex& vertex : primitive.vertices) vertices.push_back(convert(vertex));
  }
  constexpr std::size_t kStride = sizeof(vertices[0]);
  MeshoptBuffers compressed;
  if (compress) {
    compressed = compress_mesh(std::as_writable_bytes(std::span(vertices)), kStride, indices);
    vertices.resize(compressed.vertex_count);
  }
  PackedPrimitive packed = bounded(run[0].surface, vertices);
  const bool narrow = vertices.size() <= std::numeric_limits<std::uint16_t>::max();
  if (!compress) {
    packed.vertices = copying(vertices);
    packed.indices = narrow ? copying(std::vector<std::uint16_t>(indices.begin(), indices.end())) : copying(indices);
    return packed;
  }
  packed.vertices = {{}, std::move(compressed.vertices), vertices.size(), kStride, true};
  packed.indices = {{}, std::move(compressed.indices), indices.size(), narrow ? 2U : 4U, true};
  return packed;
}

void pack_node(const MeshNode& node, const ExportSettings& settings, PackedMesh& mesh) {
  const bool compress = settings.compression == "meshopt";
  const Vec3d shift = node.chunk->translation() - mesh.translation;
  for (std::span rest = node.primitives; !rest.empty();) {
    std::size_t count = 1;
    while (settings.grouping == "single" && count < rest.size() && rest[count].surface == rest[0].surface) ++count;
    if (const double step = mesh.step.value_or(0); step > 0) {
      const auto convert = [&](const Vertex& vertex) { return quantised(vertex, shift, step); };
      mesh.primitives.push_back(pack(rest.first(count), compress, convert));
    } else if (compress || count > 1 || mesh.rounding > 0) {
      const auto convert = [&](Vertex vertex) {
        if (mesh.rounding > 0) vertex.position = floor(Vec3d(vertex.position) / mesh.rounding + 0.5) * mesh.rounding;
        return vertex;
      };
      mesh.primitives.push_back(pack(rest.first(count), compress, convert));
    } else if (settings.materials == "packed" && has_no_uvs(rest[0])) {
      mesh.primitives.push_back(pack_without_uvs(rest[0]));
    } else {
      mesh.primitives.push_back(pack_as_it_is(rest[0]));
    }
    rest = rest.subspan(count);
  }
}

}  // namespace

std::vector<PackedMesh> pack_meshes(const std::vector<MeshNode>& nodes, const ExportSettings& settings) {
  std::vector<PackedMesh> meshes;
  meshes.reserve(nodes.size());
  for (const MeshNode& node : nodes) meshes.push_back({node.chunk->translation()});
  if (settings.compression != "none") choose_grids(nodes, settings, meshes);
  for (std::size_t i = 0; i < nodes.size(); ++i) pack_node(nodes[i], settings, meshes[i]);
  return meshes;
}

PackedMesh pack_plainly(const Chunk& model) {
  PackedMesh mesh;
  for (const Primitive& primitive : model.primitives) mesh.primitives.push_back(pack_as_it_is(primitive));
  return mesh;
}

}  // namespace cardo
