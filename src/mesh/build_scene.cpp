#include "mesh/build_scene.hpp"

#include <atomic>
#include <utility>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"

namespace cardo {
namespace {

void add_shared_models(Scene& scene, const Mesher& mesher, const BiomeSettings& biomes) {
  for (const Chunk& chunk : scene.chunks) {
    for (const Instance& instance : chunk.instances) {
      if (!scene.models.contains(instance.model))
        scene.models[instance.model] = mesher.shared_model(instance.model, biomes).value_or(Chunk());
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
  mesh.lod_everywhere = true;
  if (settings.lods == "nodes") mesh.coarser_lods = bit_of(Layer::Building);
  if (settings.lods == "all-nodes") mesh.coarser_lods = kVisibleLayers;
  if (settings.props == "instanced") mesh.props = PropMode::Instanced;
  if (settings.props == "none") mesh.props = PropMode::None;
  if (settings.has_colliders()) mesh.layers |= bit_of(Layer::Collider);
  mesh.separate_hulls = settings.has_colliders() && settings.engine == "unreal";
  return options;
}

void regroup(std::vector<Contents>& squares, Grouping grouping, const CityIndex& index) {
  if (grouping == Grouping::Block) part_by_block(squares, index);
  if (grouping == Grouping::Building) part_by_building(squares, index);
}

std::vector<Contents> share_out(const CityIndex& index, const SceneOptions& options) {
  const Box region = options.region.value_or(index.city().bounds());
  std::vector<Contents> chunks;
  for (const glm::ivec2 square : squares_over(region, options.chunk_size)) {
    check_cancel();
    chunks.push_back(square_contents(square, options.chunk_size, region, index));
  }
  regroup(chunks, options.grouping, index);
  return chunks;
}

Chunk joined(std::vector<Chunk> chunks, Chunk blank) {
  int hulls = 0;
  for (Chunk& chunk : chunks) {
    check_cancel();
    const glm::vec3 shift(chunk.translation() - blank.translation());
    for (Primitive& primitive : chunk.primitives) {
      if (primitive.layer == Layer::Collider && primitive.part > 0) primitive.part = ++hulls;
      if (shift == glm::vec3(0)) continue;
      for (Vertex& vertex : primitive.vertices) vertex.position += shift;
    }
    for (Instance& instance : chunk.instances) instance.position += shift;
    append(blank.primitives, std::move(chunk.primitives));
    append(blank.instances, std::move(chunk.instances));
    for (Light& light : chunk.lights) light.position += shift;
    append(blank.lights, std::move(chunk.lights));
    append(blank.buildings, std::move(chunk.buildings));
    append(blank.paintings, std::move(chunk.paintings));
  }
  sort_parts(blank);
  return blank;
}

std::size_t triangles_in(const Chunk& chunk) {
  std::size_t count = 0;
  for (const Primitive& primitive : chunk.primitives) count += primitive.indices.size() / 3;
  return count;
}

std::vector<Chunk> mesh_all(const std::vector<Contents>& contents, const std::function<Chunk(const Contents&)>& mesh,
                            Context& context) {
  std::vector<Chunk> chunks(contents.size());
  std::atomic<std::size_t> triangles = 0;
  context.parallel_for(contents.size(), [&](std::size_t i) {
    chunks[i] = mesh(contents[i]);
    triangles += triangles_in(chunks[i]);
    if (triangles > kMostTriangles + kMostTriangles / 8) throw InputError(kTooManyTriangles);
  });
  return chunks;
}

Scene build_scene(const City& city, Context& context, const SceneOptions& options, Looks looks) {
  Scene scene{.credit = city.credit()};
  const Mesher mesher(std::move(looks));
  context.stage("mesh", [&] {
    const CityDetail detail(city);
    const auto mesh = [&](const Contents& contents) { return mesher.mesh(contents, detail, options.mesh); };
    scene.chunks = mesh_all(share_out(detail.index, options), mesh, context);
    if (options.grouping == Grouping::Single) scene.chunks.push_back(joined(std::exchange(scene.chunks, {}), {"all"}));
    add_shared_models(scene, mesher, city.recipe.biomes);
  });
  context.stage("textures", [&] { mesher.paint(scene, context); });
  return scene;
}

}  // namespace cardo
