#include "scene/build_scene.hpp"

#include <fmt/format.h>

#include <atomic>

#include "base/error.hpp"
#include "scene/building_mesh.hpp"
#include "scene/ground_mesh.hpp"
#include "scene/harbour.hpp"
#include "scene/planting.hpp"
#include "scene/street_furniture.hpp"
#include "scene/yards.hpp"

namespace cardo {
namespace {

constexpr double kChunkSize = 500;

/// About 4 GB of meshes.
constexpr std::size_t kMostTriangles = 60'000'000;

Chunk build_chunk(glm::ivec2 index, const Survey& survey, MaterialBook& book) {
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
  FacadeTiles tiles(book);
  for (const int near : survey.buildings_near(box)) {
    const Building& building = city.buildings[near];
    const Vec2 middle = metres(snap(centroid_of(building.footprint[0])));
    if (!box.contains(middle)) continue;
    const double reach = length(bounds_of(building.footprint[0]).size()) / 2;
    mesh_building(building, city, survey.ground(), survey.detail_at(middle, reach),
                  {city.library.get(), &book, &tiles, &buildings});
  }
  for (const int lot : survey.lots_near(box)) {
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

Scene build_scene(const City& city, Context& context, std::optional<Vec2> eye) {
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
  Scene scene{{}, std::vector<Chunk>(indices.size())};
  MaterialBook book;
  context.stage("mesh", [&] {
    const Survey survey(city, eye);
    std::atomic<std::size_t> triangles = 0;
    context.parallel_for(indices.size(), [&](std::size_t i) {
      scene.chunks[i] = build_chunk(indices[i], survey, book);
      for (const Primitive& primitive : scene.chunks[i].primitives) triangles += primitive.indices.size() / 3;
      if (triangles > kMostTriangles)
        throw InputError("the model would have over 60 million triangles; raise export.lod, or make the map smaller");
    });
  });
  context.stage("textures", [&] { book.paint(scene, context); });
  return scene;
}

}  // namespace cardo
