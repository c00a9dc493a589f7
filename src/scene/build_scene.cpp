#include "scene/build_scene.hpp"

#include <atomic>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "scene/instances.hpp"

namespace cardo {
namespace {

/// About 4 GB of meshes.
constexpr std::size_t kMostTriangles = 60'000'000;

std::vector<Contents> share_out(const Survey& survey, const SceneOptions& options) {
  const Box region = options.region.value_or(survey.city().bounds());
  std::vector<Contents> chunks;
  for (const glm::ivec2 index : squares_over(region, options.chunk_size))
    chunks.push_back(square_contents(index, options.chunk_size, region, survey));
  if (options.grouping == Grouping::Block) part_by_block(chunks, survey);
  if (options.grouping == Grouping::Building) part_by_building(chunks, survey);
  return chunks;
}

Chunk joined(std::vector<Chunk> chunks) {
  Chunk all{"all"};
  int hulls = 0;
  for (Chunk& chunk : chunks) {
    const glm::vec3 shift(chunk.origin.x, 0, -chunk.origin.y);
    for (Primitive& primitive : chunk.primitives) {
      for (Vertex& vertex : primitive.vertices) vertex.position += shift;
      if (primitive.layer == Layer::Collider && primitive.part > 0) primitive.part = ++hulls;
    }
    for (Instance& instance : chunk.instances) instance.position += shift;
    append(all.primitives, std::move(chunk.primitives));
    append(all.instances, std::move(chunk.instances));
    append(all.buildings, std::move(chunk.buildings));
  }
  sort_parts(all);
  return all;
}

void add_shared_models(Scene& scene, const Survey& survey, const MaterialBook& book) {
  for (const Chunk& chunk : scene.chunks) {
    for (const Instance& instance : chunk.instances) {
      if (scene.models.contains(instance.model)) continue;
      book.fit_to_own_textures(scene.models[instance.model] =
                                   mesh_shared_model(instance.model, survey).value_or(Chunk()));
    }
  }
}

}  // namespace

Scene build_scene(const City& city, Context& context, const SceneOptions& options, OwnTextures textures) {
  const Vec2 size = options.region.value_or(city.bounds()).size();
  if (std::max(size.x, size.y) > kLargestTownMap) {
    throw InputError("a map over 10000 m is too large for a model or picture; write a heightmap, or make it smaller");
  }
  Scene scene;
  MaterialBook book(std::move(textures));
  FacadeTiles tiles(book);
  context.stage("mesh", [&] {
    const Survey survey(city, options.eye);
    const std::vector<Contents> contents = share_out(survey, options);
    scene.chunks.resize(contents.size());
    std::atomic<std::size_t> triangles = 0;
    context.parallel_for(contents.size(), [&](std::size_t i) {
      scene.chunks[i] = mesh_contents(contents[i], survey, book, tiles, options.mesh);
      for (const Primitive& primitive : scene.chunks[i].primitives) triangles += primitive.indices.size() / 3;
      if (triangles > kMostTriangles)
        throw InputError("the model would have over 60 million triangles; raise export.lod, or make the map smaller");
    });
    if (options.grouping == Grouping::Single) scene.chunks.push_back(joined(std::exchange(scene.chunks, {})));
    add_shared_models(scene, survey, book);
  });
  context.stage("textures", [&] { book.paint(scene, context); });
  return scene;
}

}  // namespace cardo
