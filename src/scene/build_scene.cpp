#include "scene/build_scene.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "scene/ground_mesh.hpp"
#include "scene/harbour.hpp"
#include "scene/materials.hpp"
#include "scene/planting.hpp"
#include "scene/roofs.hpp"
#include "scene/street_furniture.hpp"
#include "scene/walls.hpp"
#include "scene/yards.hpp"

namespace cardo {
namespace {

constexpr double kChunkSize = 500;

void mesh_building(const Building& building, const Survey& survey, MeshBuilder& mesh) {
  const Palette palette = palette_of(building, survey.city());
  for (const Mass& mass : building.masses) {
    mesh_walls(building, mass, palette, survey.ground(), mesh);
    mesh_roof(building, mass, palette, mesh);
  }
}

Chunk build_chunk(glm::ivec2 index, const Survey& survey) {
  const City& city = survey.city();
  const Vec2 corner = Vec2(index) * kChunkSize;
  const Box box{city.bounds().nearest(corner), city.bounds().nearest(corner + kChunkSize)};
  Chunk chunk{fmt::format("chunk_{}_{}", index.x, index.y), corner + kChunkSize / 2, {}};
  MeshBuilder terrain(Layer::Terrain, chunk.origin);
  MeshBuilder streets(Layer::Street, chunk.origin);
  MeshBuilder water(Layer::Water, chunk.origin);
  MeshBuilder buildings(Layer::Building, chunk.origin);
  MeshBuilder vegetation(Layer::Vegetation, chunk.origin);
  MeshBuilder props(Layer::Prop, chunk.origin);

  mesh_ground(box, survey, {&terrain, &streets, &water});
  for (const int lot : survey.lots_near(box)) {
    const Building* building = survey.building_on(lot);
    if (building != nullptr && box.contains(metres(building->footprint[0])))
      mesh_building(*building, survey, buildings);
    plant_lot(lot, box, survey, vegetation, props);
    stock_yard(lot, box, survey, props);
  }
  for (const int street : survey.streets_near(box)) {
    const Polyline line = metres(city.network.streets[street].points);
    if (box.contains(pose_at(line, length_of(line) / 2).at))
      furnish_street(street, survey, {&streets, &vegetation, &props});
  }
  if (const std::optional<Pose>& harbour = city.districts.sites.harbour; harbour && box.contains(harbour->at))
    mesh_harbour(*harbour, survey, props);
  for (MeshBuilder* layer : {&terrain, &streets, &water, &buildings, &vegetation, &props}) layer->finish(chunk);
  return chunk;
}

}  // namespace

Scene build_scene(const City& city, Context& context) {
  const Box& bounds = city.bounds();
  if (std::max(bounds.size().x, bounds.size().y) > kLargestTownMap) {
    throw InputError("a map over 10000 m is too large for a model or picture; write a heightmap, or make it smaller");
  }
  std::vector<glm::ivec2> indices;
  for (int row = floor_to_int(bounds.low.y / kChunkSize); row * kChunkSize < bounds.high.y; ++row) {
    for (int column = floor_to_int(bounds.low.x / kChunkSize); column * kChunkSize < bounds.high.x; ++column) {
      indices.emplace_back(column, row);
    }
  }
  Scene scene{std::vector<Material>(kSurfaceCount), std::vector<Chunk>(indices.size())};
  context.stage("mesh", [&] {
    const Survey survey(city);
    context.parallel_for(indices.size(), [&](std::size_t i) { scene.chunks[i] = build_chunk(indices[i], survey); });
  });
  context.stage("textures", [&] {
    context.parallel_for(kSurfaceCount,
                         [&](std::size_t i) { scene.materials[i] = make_material(static_cast<Surface>(i)); });
  });
  return scene;
}

}  // namespace cardo
