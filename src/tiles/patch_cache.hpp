#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "base/lru_cache.hpp"
#include "tiles/patches.hpp"

namespace cardo {

/// Keeps the meshes of the patches that were used last, so that a view remakes only those that an edit has spoilt.
/// It is for one city, and one mesher.
class PatchCache {
 public:
  using Mesh = std::shared_ptr<const Chunk>;

  explicit PatchCache(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  /// It must hear of every change to the city.
  void spoil(std::span<const StaleArea> areas, const Box& bounds);

  /// One for each. The detail need only be right for these patches.
  std::vector<Mesh> meshes_of(std::span<const Patch> patches, const CityDetail& detail, const Mesher& mesher,
                              Context& context);

  /// About the memory of what it keeps.
  std::size_t bytes() const { return meshes_.cost(); }

 private:
  using Key = std::tuple<int, int, MeshGroup, std::optional<int>>;

  static Key key_for(const Patch& patch) { return {patch.tile.x, patch.tile.y, patch.group, patch.lod}; }

  std::size_t most_bytes_;
  LruCache<Key, Mesh> meshes_;
};

}  // namespace cardo
