#include "tiles/patches.hpp"

#include "base/grid.hpp"

namespace cardo {

std::vector<Patch> patches_in(std::span<const StaleArea> areas, const Box& bounds) {
  if (areas.empty()) return {};
  const Box inside = bounds.grown(-0.001);
  const auto tile_at = [&](Vec2 place) { return glm::ivec2(floor(inside.nearest(place) / Patch::kSize)); };
  Box all;
  for (const StaleArea& area : areas) all.include(area.bounds());
  const glm::ivec2 corner = tile_at(all.low);
  const glm::ivec2 count = tile_at(all.high) - corner + 1;
  Grid<int> groups(count.x, count.y);
  for (const StaleArea& area : areas) {
    const glm::ivec2 first = tile_at(area.bounds().low);
    const glm::ivec2 last = tile_at(area.bounds().high);
    for (glm::ivec2 tile = first; tile.y <= last.y; ++tile.y) {
      for (tile.x = first.x; tile.x <= last.x; ++tile.x) {
        int& stale = groups[tile - corner];
        if ((area.groups & ~stale) != 0 && area.meets(Box::square(tile, Patch::kSize))) stale |= area.groups;
      }
    }
  }
  std::vector<Patch> patches;
  for (glm::ivec2 at(0); at.y < count.y; ++at.y) {
    for (at.x = 0; at.x < count.x; ++at.x) {
      for (const MeshGroup group : kMeshGroups) {
        if ((groups[at] & group) != 0) patches.push_back({corner + at, group});
      }
    }
  }
  return patches;
}

std::vector<Chunk> mesh_patches(std::span<const Patch> patches, const CityDetail& detail, const Mesher& mesher,
                                Context& context) {
  std::vector<Chunk> chunks(patches.size());
  context.parallel_for(patches.size(), [&](std::size_t i) {
    const Patch& patch = patches[i];
    chunks[i] = mesher.mesh_square(
        patch.tile, Patch::kSize, detail,
        {.groups = patch.group, .lod = patch.lod, .lod_everywhere = patch.group != kGroundGroup && patch.lod == 0});
  });
  return chunks;
}

}  // namespace cardo
