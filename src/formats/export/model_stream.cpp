#include "formats/export/model_stream.hpp"

#include <utility>

namespace cardo {

ModelStream::ModelStream(const City& city, const SceneOptions& options, OwnTextures textures, Context& context)
    : options_(options), context_(&context), detail_(city), mesher_(std::move(textures)) {}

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
