#include "formats/gltf/gltf_packing.hpp"

#include <glm/ext/vector_int3_sized.hpp>

#include "base/lists.hpp"
#include "formats/gltf/attributes/loose_mesh.hpp"
#include "formats/gltf/meshopt.hpp"
#include "materials/materials.hpp"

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

PackedPrimitive pack_as_it_is(const Primitive& primitive) {
  PackedPrimitive packed{.surface = primitive.surface, .low = primitive.vertices[0].position};
  packed.high = packed.low;
  for (const Vertex& vertex : primitive.vertices) {
    packed.low = min(packed.low, vertex.position);
    packed.high = max(packed.high, vertex.position);
  }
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

QuantisedVertex quantised(const Vertex& vertex, Surface surface, Vec3d shift, double step) {
  // Zeros in the low bits compress well. A pattern of Cardo's that tiles has no edge to keep to.
  const float uv_steps = surface < Surface::Collider && is_tiled(surface) ? 512 : 4096;
  const glm::i16vec3 position(floor((Vec3d(vertex.position) + shift) / step + 0.5));
  const glm::i8vec3 normal(floor(vertex.normal * 127.0F + 0.5F));
  return {{position.x, position.y, position.z, 0},
          {normal.x, normal.y, normal.z, 0},
          floor(vertex.uv * uv_steps + 0.5F) / uv_steps,
          vertex.tint};
}

bool has_more_attributes(const ExportSettings& settings) {
  return settings.tangents == "yes" || settings.lightmap_uvs == "yes";
}

/// `joins` those of one surface.
std::vector<LooseMesh> loosened(std::span<const Primitive> primitives, bool joins, const ExportSettings& settings) {
  std::vector<LooseMesh> meshes;
  for (const Primitive& primitive : primitives) {
    if (meshes.empty() || !joins || meshes.back().surface != primitive.surface) meshes.push_back({primitive.surface});
    LooseMesh& mesh = meshes.back();
    for (const std::uint16_t index : primitive.indices) mesh.indices.push_back(mesh.vertices.size() + index);
    for (const Vertex& vertex : primitive.vertices) mesh.vertices.push_back({vertex});
  }
  if (settings.lightmap_uvs == "yes") add_lightmap_uvs(meshes);
  if (settings.tangents == "yes") std::ranges::for_each(meshes, add_tangents);
  return meshes;
}

/// `shift` leads from the mesh's pivot to its chunk's origin.
PackedPrimitive pack(LooseMesh loose, const PackedMesh& mesh, Vec3d shift, const ExportSettings& settings,
                     bool compress) {
  const std::size_t tangent = settings.tangents == "yes" ? sizeof(FullVertex::tangent) : 0;
  const std::size_t lightmap = settings.lightmap_uvs == "yes" ? sizeof(FullVertex::lightmap_uv) : 0;
  const std::size_t stride = (mesh.step ? sizeof(QuantisedVertex) : sizeof(Vertex)) + tangent + lightmap;
  PackedPrimitive packed{loose.surface,
                         {{}, std::vector<std::byte>(loose.vertices.size() * stride)},
                         {},
                         glm::vec3(std::numeric_limits<float>::max()),
                         glm::vec3(std::numeric_limits<float>::lowest())};
  std::byte* next = packed.vertices.owned.data();
  const auto put = [&](const void* value, std::size_t size) {
    next = std::copy_n(static_cast<const std::byte*>(value), size, next);
  };
  for (FullVertex& own : loose.vertices) {
    glm::vec3& position = own.vertex.position;
    if (mesh.step) {
      const QuantisedVertex stored = quantised(own.vertex, loose.surface, shift, *mesh.step);
      position = {stored.position[0], stored.position[1], stored.position[2]};
      put(&stored, sizeof(stored));
    } else {
      if (mesh.rounding > 0) position = floor(Vec3d(position) / mesh.rounding + 0.5) * mesh.rounding;
      put(&own.vertex, sizeof(Vertex));
    }
    put(&own.tangent, tangent);
    put(&own.lightmap_uv, lightmap);
    packed.low = min(packed.low, position);
    packed.high = max(packed.high, position);
  }
  packed.vertices.count = loose.vertices.size();
  packed.vertices.stride = stride;
  std::vector<std::uint32_t>& indices = loose.indices;
  const auto is_narrow = [&] { return packed.vertices.count <= std::numeric_limits<std::uint16_t>::max(); };
  if (!compress) {
    packed.indices =
        is_narrow() ? copying(std::vector<std::uint16_t>(indices.begin(), indices.end())) : copying(indices);
    return packed;
  }
  MeshoptBuffers compressed = compress_mesh(packed.vertices.owned, stride, indices);
  packed.vertices = {{}, std::move(compressed.vertices), compressed.vertex_count, stride, true};
  packed.indices = {{}, std::move(compressed.indices), indices.size(), is_narrow() ? 2U : 4U, true};
  return packed;
}

void pack_node(const MeshNode& node, const ExportSettings& settings, PackedMesh& mesh) {
  const bool joins = settings.grouping == "single";
  const bool compress = settings.compression == "meshopt";
  if (joins || compress || mesh.step || mesh.rounding > 0 || has_more_attributes(settings)) {
    for (LooseMesh& loose : loosened(node.primitives, joins, settings))
      mesh.primitives.push_back(
          pack(std::move(loose), mesh, node.chunk->translation() - mesh.translation, settings, compress));
    return;
  }
  for (const Primitive& primitive : node.primitives) {
    const bool is_plain = settings.materials == "packed" && has_no_uvs(primitive);
    mesh.primitives.push_back(is_plain ? pack_without_uvs(primitive) : pack_as_it_is(primitive));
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

PackedMesh pack_plainly(const Chunk& model, const ExportSettings& settings) {
  PackedMesh mesh;
  for (LooseMesh& loose : loosened(model.primitives, false, settings))
    mesh.primitives.push_back(pack(std::move(loose), mesh, Vec3d(0), settings, settings.compression == "meshopt"));
  return mesh;
}

}  // namespace cardo
