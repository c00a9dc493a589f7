#include "scene/build_scene.hpp"

#include <atomic>

#include "base/error.hpp"
#include "scene/chunk_mesh.hpp"

namespace cardo {
namespace {

constexpr double kChunkSize = 500;

/// About 4 GB of meshes.
constexpr std::size_t kMostTriangles = 60'000'000;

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
  FacadeTiles tiles(book);
  context.stage("mesh", [&] {
    const Survey survey(city, eye);
    std::atomic<std::size_t> triangles = 0;
    context.parallel_for(indices.size(), [&](std::size_t i) {
      scene.chunks[i] = mesh_chunk(indices[i], kChunkSize, survey, book, tiles);
      for (const Primitive& primitive : scene.chunks[i].primitives) triangles += primitive.indices.size() / 3;
      if (triangles > kMostTriangles)
        throw InputError("the model would have over 60 million triangles; raise export.lod, or make the map smaller");
    });
  });
  context.stage("textures", [&] { book.paint(scene, context); });
  return scene;
}

}  // namespace cardo
