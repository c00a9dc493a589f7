#include "tiles/patch_cache.hpp"

namespace cardo {
namespace {

std::size_t bytes_in(const Chunk& chunk) {
  std::size_t bytes = sizeof(Chunk) + chunk.primitives.capacity() * sizeof(Primitive);
  for (const Primitive& primitive : chunk.primitives)
    bytes += primitive.vertices.capacity() * sizeof(Vertex) + primitive.indices.capacity() * sizeof(std::uint16_t);
  return bytes;
}

}  // namespace

PatchCache::Entries::iterator PatchCache::forget(Entries::iterator entry) {
  bytes_ -= bytes_in(*entry->second.mesh);
  return entries_.erase(entry);
}

void PatchCache::spoil(std::span<const StaleArea> areas, const Box& bounds) {
  for (Patch patch : patches_in(areas, bounds)) {
    auto entry = entries_.lower_bound(key_for(patch));
    patch.lod = kCoarsestLod;
    while (entry != entries_.end() && entry->first <= key_for(patch)) entry = forget(entry);
  }
}

std::vector<PatchCache::Mesh> PatchCache::meshes_of(std::span<const Patch> patches, const CityDetail& detail,
                                                    const Mesher& mesher, Context& context) {
  std::vector<Patch> missing;
  std::ranges::copy_if(patches, std::back_inserter(missing),
                       [&](const Patch& patch) { return !entries_.contains(key_for(patch)); });
  std::vector<Chunk> made = mesh_patches(missing, detail, mesher, context);
  for (std::size_t i = 0; i < made.size(); ++i) {
    Mesh& mesh = entries_[key_for(missing[i])].mesh;
    if (mesh) continue;
    mesh = std::make_shared<const Chunk>(std::move(made[i]));
    bytes_ += bytes_in(*mesh);
  }
  std::vector<Mesh> meshes;
  meshes.reserve(patches.size());
  for (const Patch& patch : patches) {
    Entry& entry = entries_.at(key_for(patch));
    entry.last_use = ++uses_;
    meshes.push_back(entry.mesh);
  }
  if (bytes_ > most_bytes_) make_room();
  return meshes;
}

void PatchCache::make_room() {
  std::vector<Entries::iterator> oldest;
  oldest.reserve(entries_.size());
  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) oldest.push_back(entry);
  std::ranges::sort(oldest, {}, [](Entries::iterator entry) { return entry->second.last_use; });
  // With some room to spare, the next few edits need no sorting.
  for (auto next = oldest.begin(); bytes_ > most_bytes_ / 8 * 7; ++next) forget(*next);
}

}  // namespace cardo
