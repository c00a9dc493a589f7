#include "formats/export/model_stream.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "formats/gltf/atlases/wall_atlas.hpp"
#include "gameplay/plan_features.hpp"

namespace cardo {
namespace {

glm::ivec2 group_of(const Chunk& square, double size) { return floor(square.origin / (2 * size)); }

/// Takes out its water, plants and props.
Chunk take_sparse_layers(Chunk& chunk) {
  Chunk taken{chunk.name, chunk.origin, {}, std::exchange(chunk.instances, {})};
  for (Primitive& primitive : std::exchange(chunk.primitives, {})) {
    const Layer layer = primitive.layer;
    const bool goes = layer == Layer::Water || layer == Layer::Vegetation || layer == Layer::Prop;
    (goes ? taken : chunk).primitives.push_back(std::move(primitive));
  }
  return taken;
}

}  // namespace

ModelStream::ModelStream(const City& city, const SceneOptions& options, Looks looks, Context& context)
    : options_(options), context_(&context), detail_(city), mesher_(std::move(looks)) {}

void ModelStream::mesh_whole(const std::vector<Contents>& all) {
  context_->stage(
      "mesh", [&] { whole_ = mesh_all(all, [this](const Contents& contents) { return mesh(contents); }, *context_); });
}

std::vector<Chunk> ModelStream::mesh_group(std::size_t index) {
  std::vector<Chunk> chunks;
  for (const Contents& contents : std::exchange(groups_[index], {})) chunks.push_back(mesh(contents));
  if (!gathers_) return chunks;
  std::vector<Chunk> sparse;
  sparse.reserve(chunks.size());
  for (Chunk& chunk : chunks) sparse.push_back(take_sparse_layers(chunk));
  const glm::ivec2 group = group_of(chunks[0], options_.chunk_size);
  Chunk blank = square_chunk(group, 2 * options_.chunk_size);
  blank.name = fmt::format("chunks_{}_{}", 2 * group.x, 2 * group.y);
  merge_parts(chunks.emplace_back(joined(std::move(sparse), std::move(blank))));
  return chunks;
}

ModelSource ModelStream::source() {
  std::vector<Contents> all = share_out(detail_.index, options_);
  ModelSource source{
      .settings = &detail_.city.recipe.exports,
      .materials = &materials_,
      .count = 1,
      .shared_model =
          [this](int number) { return mesher_.shared_model(number, detail_.city.recipe.biomes).value_or(Chunk()); },
      .credit = detail_.city.credit(),
      .markers = marker_features(detail_.city, options_.region.value_or(kEverywhere))};
  if (options_.grouping == Grouping::Single) {
    mesh_whole(all);
    source.chunks = [this](std::size_t /*index*/) {
      std::vector<Chunk> one;
      one.push_back(joined(std::exchange(whole_, {}), {"all"}));
      return one;
    };
    return source;
  }
  std::map<std::pair<int, int>, std::size_t> places;
  for (Contents& contents : all) {
    const glm::ivec2 group = group_of(contents.blank, options_.chunk_size);
    const std::size_t place =
        gathers_ ? places.try_emplace({group.x, group.y}, groups_.size()).first->second : groups_.size();
    if (place == groups_.size()) groups_.emplace_back();
    groups_[place].push_back(std::move(contents));
  }
  source.count = groups_.size();
  source.chunks = [this](std::size_t i) { return mesh_group(i); };
  return source;
}

ObjSource ModelStream::obj_source() {
  const ExportSettings& settings = detail_.city.recipe.exports;
  const auto cut = [this, is_packed = settings.materials == "packed"](Chunk chunk) {
    if (is_packed) cut_as_if_packed(chunk, mesher_.book());
    return chunk;
  };
  ObjSource source{.settings = &settings, .book = &mesher_.book(), .count = 1, .credit = detail_.city.credit()};
  std::vector<Contents> all = share_out(detail_.index, options_);
  if (options_.grouping == Grouping::Single) {
    mesh_whole(all);
    context_->parallel_for(whole_.size(), [&](std::size_t i) { whole_[i] = cut(std::move(whole_[i])); });
    source.chunk = [this](std::size_t /*index*/) { return joined(std::exchange(whole_, {}), {"all"}); };
    return source;
  }
  source.count = all.size();
  source.chunk = [this, cut, all = std::move(all)](std::size_t i) { return cut(mesh(all[i])); };
  return source;
}

}  // namespace cardo
