#include "tiles/patch_cache.hpp"

#include <cstdint>
#include <utility>

namespace cardo {
namespace {

std::size_t bytes_in(const Chunk& chunk) {
  std::size_t bytes = sizeof(Chunk) + chunk.primitives.capacity() * sizeof(Primitive);
  for (const Primitive& primitive : chunk.primitives)
    bytes += primitive.vertices.capacity() * sizeof(Vertex) + primitive.indices.capacity() * sizeof(std::uint16_t);
  return bytes;
}

}  // namespace

void PatchCache::spoil(std::span<const StaleArea> areas, const Box& bounds) {
  for (const Patch& patch : patches_in(areas, bounds))
    meshes_.erase(key_for(patch), key_for({patch.tile, patch.group, kCoarsestLod}));
}

std::vector<PatchCache::Mesh> PatchCache::meshes_of(std::span<const Patch> patches, const CityDetail& detail,
                                                    const Mesher& mesher, Context& context) {
  std::vector<Patch> missing;
  for (const Patch& patch : patches) {
    if (meshes_.find(key_for(patch)) == nullptr) missing.push_back(patch);
  }
  std::vector<Chunk> made = mesh_patches(missing, detail, mesher, context);
  for (std::size_t i = 0; i < made.size(); ++i) {
    const std::size_t bytes = bytes_in(made[i]);
    meshes_.put(key_for(missing[i]), std::make_shared<const Chunk>(std::move(made[i])), bytes, meshes_.tick());
  }
  std::vector<Mesh> meshes;
  meshes.reserve(patches.size());
  for (const Patch& patch : patches) meshes.push_back(*meshes_.use(key_for(patch), meshes_.tick()));
  meshes_.trim(most_bytes_);
  return meshes;
}

}  // namespace cardo
