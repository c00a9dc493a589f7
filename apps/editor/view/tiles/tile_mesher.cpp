#include "view/tiles/tile_mesher.hpp"

#include "base/lists.hpp"
#include "detail/fixtures.hpp"
#include "detail/lots/planting.hpp"
#include "mesh/contents.hpp"
#include "mesh/far/ground_painting.hpp"
#include "mesh/props/plant_mesh.hpp"

namespace cardo::app {
namespace {

/// Greater levels paint their forests on the ground.
constexpr int kLastLevelWithTrees = 2;

/// A grid, with a skirt that hides the gaps beside tiles of other levels.
void add_simple_ground(TileMesh& mesh, const Box& box, const Snapshot& snapshot) {
  const int cells = mesh.key.level > 2 ? 64 : 32;
  const int side = cells + 3;
  const double step = mesh.key.size() / cells;
  const Terrain& terrain = snapshot.city().terrain;
  for (glm::ivec2 cell(-1); cell.y <= cells + 1; ++cell.y) {
    for (cell.x = -1; cell.x <= cells + 1; ++cell.x) {
      const glm::ivec2 inside = clamp(cell, 0, cells);
      const Vec2 share = Vec2(inside) / Vec2(cells);
      const Vec2 at = box.low + box.size() * share;
      const bool hangs = inside != cell && terrain.bounds().depth_of(at) > 0.01;
      const Vec2 slope = terrain.shore.at(at) < 0 ? Vec2(0) : terrain.height.gradient(at, step / 2);
      mesh.add({glm::vec3(at, snapshot.height_at(at) - (hangs ? step : 0)),
                glm::vec2(share.x, 1 - share.y),
                packed(normalize(glm::vec3(-slope, 1))),
                {255, 255, 255, 0},
                kOwnTexture});
      if (cell.x < 0 || cell.y < 0) continue;
      const auto last = static_cast<std::uint32_t>(mesh.vertices.size() - 1);
      mesh.solid.insert(mesh.solid.end(), {last - side - 1, last - side, last, last - side - 1, last, last - 1});
    }
  }
}

void add_simple_trees(Chunk& chunk, const Box& box, int level, const CityDetail& detail) {
  MeshBuilder mesh(Layer::Vegetation, chunk.origin);
  Fixtures fixtures;
  fixtures.add_placed(box, detail);
  for (const int lot : detail.index.lots_near(box)) append(fixtures.plants, plants_on(lot, box, detail));
  for (const Plant& plant : fixtures.plants) {
    if (plant.species < Species::Bush && plant.radius > 1.2 * level)
      mesh_far_plant(plant, {&detail.city.recipe.biomes, detail.city.recipe.scene.season}, mesh);
  }
  mesh.finish(chunk);
}

/// Those that are tall enough to stand out at this level. The rest are only painted on the ground.
Chunk simple_buildings(TileKey key, const CityDetail& detail, const Mesher& mesher) {
  Contents contents{.blank = {"", key.box().centre()}, .buildings = detail.index.buildings_near(key.box())};
  std::erase_if(contents.buildings, [&](int index) {
    const Building& building = detail.city.buildings[index];
    return !key.box().contains(middle_of(building)) || building.height() <= key.size() / 130;
  });
  return mesher.mesh(contents, detail, {.groups = kBuildingGroup, .lod = key.level == 1 ? 1 : 2});
}

std::vector<Patch> patches_of(TileKey key, const Box& bounds) {
  if (key.level > TileKey::kWhole) return {};
  std::vector<Patch> patches = patches_in(std::array{StaleArea{key.box().grown(-0.001)}}, bounds);
  for (Patch& patch : patches) {
    if (patch.group != kGroundGroup) patch.lod = key.level == TileKey::kClose ? 0 : 1;
  }
  return patches;
}

}  // namespace

TileBatch mesh_tiles(const std::vector<TileKey>& keys, const Snapshot& snapshot, const Mesher& mesher, Palette& palette,
                     PatchCache& cache, Context& context, int layers) {
  const City& city = snapshot.city();
  const CityDetail& detail = snapshot.detail();

  std::vector<Patch> patches;
  std::vector<std::size_t> starts{0};
  for (const TileKey key : keys) {
    append(patches, patches_of(key, city.bounds()));
    starts.push_back(patches.size());
  }
  const std::vector<PatchCache::Mesh> made = cache.meshes_of(patches, detail, mesher, context);

  TileBatch batch{std::vector<TileMesh>(keys.size())};
  std::vector<Chunk> simple(keys.size());
  std::vector<std::vector<const Chunk*>> chunks(keys.size());
  context.parallel_for(keys.size(), [&](std::size_t i) {
    const TileKey key = batch.meshes[i].key = keys[i];
    for (std::size_t k = starts[i]; k < starts[i + 1]; ++k) chunks[i].push_back(made[k].get());
    if (key.level <= TileKey::kWhole) return;
    const Box box = key.box().cut_to(city.bounds());
    add_simple_ground(batch.meshes[i], box, snapshot);
    const bool has_trees = key.level <= kLastLevelWithTrees;
    batch.meshes[i].texture = paint_ground({.box = box,
                                            .side = has_trees ? 256 : 512,
                                            .woods = !has_trees && (layers & bit_of(Layer::Vegetation)) != 0,
                                            .roofs = (layers & bit_of(Layer::Building)) != 0},
                                           detail, mesher.book());
    simple[i] = simple_buildings(key, detail, mesher);
    if (has_trees) add_simple_trees(simple[i], box, key.level, detail);
    chunks[i].push_back(&simple[i]);
  });
  batch.layers = palette.learn(flatten(chunks), mesher.book(), context);
  context.parallel_for(keys.size(), [&](std::size_t i) { palette.add_to(batch.meshes[i], chunks[i], layers); });
  return batch;
}

}  // namespace cardo::app
