#include "view/tiles/tile_mesher.hpp"

#include <cstring>

#include "base/lists.hpp"
#include "detail/lots/planting.hpp"
#include "mesh/contents.hpp"
#include "mesh/mesh_builder.hpp"
#include "view/maps/plain_map.hpp"

namespace cardo::app {
namespace {

/// Greater levels paint their forests on the ground.
constexpr int kLastLevelWithTrees = 2;

Image ground_texture(const Box& box, const CityDetail& detail, int level) {
  const int side = level > 2 ? 512 : 256;
  QImage picture(side, side, QImage::Format_RGB32);
  {
    MapPainter painter(picture, box);
    paint_plain_map(painter, detail.index, detail.biomes, level > kLastLevelWithTrees);
  }
  picture.convertTo(QImage::Format_RGBA8888);
  Image image(side, side);
  std::copy_n(reinterpret_cast<const Pixel*>(picture.constBits()), side * side, image.values().begin());
  return image;
}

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

void add_simple_tree(TileMesh& mesh, const Plant& plant) {
  const bool conifer = plant.species == Species::Spruce || plant.species == Species::Pine;
  const Random random = Random("far tree").with(key_of(snap(Vec2(plant.foot))));
  const Colour colour = rgb(conifer ? 0x334a2b : 0x4a6430) * static_cast<float>(255 * random.range("shade", 0.7, 1.3));
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  const auto add = [&](Vec2 out, double height, double up, float light) {
    const glm::u8vec3 tint(colour * light);
    mesh.add({glm::vec3(plant.foot + Vec3(out * plant.radius, height)),
              {},
              packed(normalize(glm::vec3(out, up))),
              {tint.r, tint.g, tint.b, 0}});
  };
  add({0, 0}, plant.trunk + plant.radius * (conifer ? 3.2 : 1.7), 1, 1.15F);
  add({0, 0}, 0, -1, 0.5F);
  const double turn = random.unit("turn") * kPi;
  for (std::uint32_t i = 0; i < 4; ++i) {
    add(direction_at(turn + i * kPi / 2) * 1.15, plant.trunk + (conifer ? 0 : 0.9 * plant.radius), 0.6, 0.85F);
    const std::uint32_t own = first + 2 + i;
    const std::uint32_t next = first + 2 + (i + 1) % 4;
    mesh.solid.insert(mesh.solid.end(), {first, own, next, first + 1, next, own});
  }
}

void add_simple_trees(TileMesh& mesh, const Box& box, const CityDetail& detail) {
  for (const int lot : detail.index.lots_near(box)) {
    for (const Plant& plant : plants_on(lot, box, detail)) {
      if (plant.species < Species::Bush && plant.radius > 1.2 * mesh.key.level) add_simple_tree(mesh, plant);
    }
  }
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
                     PatchCache& cache, Context& context) {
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
    batch.meshes[i].texture = ground_texture(box, detail, key.level);
    if (key.level <= kLastLevelWithTrees) add_simple_trees(batch.meshes[i], box, detail);
    simple[i] = simple_buildings(key, detail, mesher);
    chunks[i].push_back(&simple[i]);
  });
  batch.layers = palette.learn(flatten(chunks), mesher.book(), context);
  context.parallel_for(keys.size(), [&](std::size_t i) { palette.add_to(batch.meshes[i], chunks[i]); });
  return batch;
}

}  // namespace cardo::app
