#include "mesh/build_scene.hpp"

#include <atomic>
#include <utility>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "mesh/props/instances.hpp"

namespace cardo {
namespace {

/// About 4 GB of meshes.
constexpr std::size_t kMostTriangles = 60'000'000;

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

SceneOptions scene_options_of(const ExportSettings& settings) {
  const std::map<std::string, Grouping> groupings{{"single", Grouping::Single},
                                                  {"chunk", Grouping::Chunk},
                                                  {"block", Grouping::Block},
                                                  {"building", Grouping::Building}};
  SceneOptions options{.grouping = groupings.at(settings.grouping)};
  options.chunk_size = settings.chunk_size;
  MeshOptions& mesh = options.mesh;
  mesh.coarser_lods = settings.lods == "nodes";
  if (settings.props == "instanced") mesh.props = PropMode::Instanced;
  if (settings.props == "none") mesh.props = PropMode::None;
  if (settings.has_colliders()) mesh.layers |= bit_of(Layer::Collider);
  mesh.separate_hulls = settings.has_colliders() && settings.engine == "unreal";
  return options;
}

void regroup(std::vector<Contents>& squares, Grouping grouping, const Survey& survey) {
  if (grouping == Grouping::Block) part_by_block(squares, survey);
  if (grouping == Grouping::Building) part_by_building(squares, survey);
}

std::vector<Contents> share_out(const Survey& survey, const SceneOptions& options) {
  const Box region = options.region.value_or(survey.city().bounds());
  std::vector<Contents> chunks;
  for (const glm::ivec2 index : squares_over(region, options.chunk_size))
    chunks.push_back(square_contents(index, options.chunk_size, region, survey));
  regroup(chunks, options.grouping, survey);
  return chunks;
}

Chunk joined(std::vector<Chunk> chunks, Chunk blank) {
  int hulls = 0;
  for (Chunk& chunk : chunks) {
    const glm::vec3 shift(chunk.translation() - blank.translation());
    for (Primitive& primitive : chunk.primitives) {
      if (primitive.layer == Layer::Collider && primitive.part > 0) primitive.part = ++hulls;
      if (shift == glm::vec3(0)) continue;
      for (Vertex& vertex : primitive.vertices) vertex.position += shift;
    }
    for (Instance& instance : chunk.instances) instance.position += shift;
    append(blank.primitives, std::move(chunk.primitives));
    append(blank.instances, std::move(chunk.instances));
    append(blank.buildings, std::move(chunk.buildings));
  }
  sort_parts(blank);
  return blank;
}

std::vector<Chunk> mesh_all(const std::vector<Contents>& contents, const std::function<Chunk(const Contents&)>& mesh,
                            Context& context) {
  std::vector<Chunk> chunks(contents.size());
  std::atomic<std::size_t> triangles = 0;
  context.parallel_for(contents.size(), [&](std::size_t i) {
    chunks[i] = mesh(contents[i]);
    for (const Primitive& primitive : chunks[i].primitives) triangles += primitive.indices.size() / 3;
    if (triangles <= kMostTriangles) return;
    throw InputError(
        "a picture, an OBJ or a single mesh cannot have over 60 million triangles; raise export.lod, make the map "
        "smaller, or use `cardo tiles`");
  });
  return chunks;
}

Scene build_scene(const City& city, Context& context, const SceneOptions& options, OwnTextures textures) {
  Scene scene{.credit = city.credit()};
  MaterialBook book(std::move(textures));
  FacadeTiles tiles(book);
  context.stage("mesh", [&] {
    const Survey survey(city, options.eye);
    const auto mesh = [&](const Contents& contents) {
      return mesh_contents(contents, survey, book, tiles, options.mesh);
    };
    scene.chunks = mesh_all(share_out(survey, options), mesh, context);
    if (options.grouping == Grouping::Single) scene.chunks.push_back(joined(std::exchange(scene.chunks, {}), {"all"}));
    add_shared_models(scene, survey, book);
  });
  context.stage("textures", [&] { book.paint(scene, context); });
  return scene;
}

}  // namespace cardo
