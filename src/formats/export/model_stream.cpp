#include "formats/export/model_stream.hpp"

#include <atomic>
#include <utility>

#include "formats/gltf/gltf_output.hpp"

namespace cardo {

ModelStream::ModelStream(const City& city, const SceneOptions& options, OwnTextures textures, Context& context)
    : options_(options), context_(&context), detail_(city), mesher_(std::move(textures)) {}

double ModelStream::likely_size() {
  constexpr std::size_t kFirstSamples = 40;
  constexpr std::size_t kMoreSamples = 260;
  constexpr double kSide = 100;
  const Box region = options_.region.value_or(detail_.city.bounds());
  const double area = region.size().x * region.size().y;
  // No preset comes near these bytes for a square metre.
  const bool is_fine = options_.mesh.lod.value_or(detail_.city.recipe.exports.lod) == 0;
  if (area * (is_fine ? 2000 : 150) < kMostGlbBytes) return 0;

  std::atomic<std::size_t> bytes = 0;
  std::atomic<std::size_t> sampled = 0;
  const auto add_sample = [&](std::size_t i) {
    // Multiples of these spread evenly over a square.
    const Vec2 share = fract(Vec2(0.7548776662, 0.5698402910) * static_cast<double>(i) + 0.5);
    const Contents square =
        square_contents(floor((region.low + region.size() * share) / kSide), kSide, region, detail_.index);
    bytes += stored_size(mesh(square), detail_.city.recipe.exports);
    sampled += static_cast<std::size_t>(square.box.size().x * square.box.size().y) + 1;
  };
  const auto estimate = [&] { return area * static_cast<double>(bytes) / static_cast<double>(sampled); };
  context_->stage("estimate", [&] {
    context_->parallel_for(kFirstSamples, add_sample);
    if (estimate() > kMostGlbBytes / 2.0)
      context_->parallel_for(kMoreSamples, [&](std::size_t i) { add_sample(kFirstSamples + i); });
  });
  return estimate();
}

ModelSource ModelStream::source() {
  contents_ = share_out(detail_.index, options_);
  ModelSource source{
      .settings = &detail_.city.recipe.exports,
      .materials = &materials_,
      .count = contents_.size(),
      .chunk = [this](std::size_t i) { return mesh(std::exchange(contents_[i], {})); },
      .shared_model =
          [this](int number) { return mesher_.shared_model(number, detail_.city.recipe.biomes).value_or(Chunk()); },
      .credit = detail_.city.credit()};
  if (options_.grouping != Grouping::Single) return source;
  context_->stage("mesh", [&] {
    whole_ = mesh_all(contents_, [this](const Contents& contents) { return mesh(contents); }, *context_);
  });
  source.count = 1;
  source.chunk = [this](std::size_t /*index*/) { return joined(std::exchange(whole_, {}), {"all"}); };
  return source;
}

}  // namespace cardo
