#include "api/live_city.hpp"

#include <fmt/format.h>

#include "formats/input_files.hpp"

namespace cardo {

LiveCity::LiveCity(City city, Inputs inputs, std::vector<std::string> warnings)
    : bounds_(city.bounds()),
      chunk_size_(city.recipe.exports.chunk_size),
      warnings_(std::move(warnings)),
      biomes_(city.recipe.biomes),
      mesher_(own_textures_of(city.recipe.exports, inputs)),
      inputs_{std::make_shared<Inputs>(std::move(inputs))},
      state_(std::make_shared<CityState>(std::move(city), inputs_.back())) {}

std::shared_ptr<const CityState> LiveCity::state() const {
  const std::scoped_lock lock(mutex_);
  if (!state_) state_ = std::make_shared<CityState>(editor_->city(), inputs_.back());
  return state_;
}

std::shared_ptr<const CityDetail> LiveCity::detail_of(const Box& box) const {
  if (const std::scoped_lock lock(mutex_); !state_ && excerpts_) {
    if (!excerpt_ || !excerpt_->box.holds(box)) {
      excerpt_.reset();
      // Each holds a copy of the terrain, so many threads that read all over the map share the whole city instead.
      if (excerpts_->in_use() < Excerpts::kMostKept) excerpt_ = excerpts_->of(changed_.holds(box) ? changed_ : box);
    }
    if (excerpt_) return {excerpt_, &excerpt_->detail};
  }
  const std::shared_ptr<const CityState> whole = state();
  return {whole, &whole->detail};
}

Box LiveCity::box_of(glm::ivec2 chunk) const { return Box::square(chunk, chunk_size_).cut_to(bounds_); }

std::vector<glm::ivec2> LiveCity::chunks_in(const Box& box) const {
  if (!box.meets(bounds_)) return {};
  std::vector<glm::ivec2> chunks = squares_over(box.grown(1).cut_to(bounds_), chunk_size_);
  std::erase_if(chunks, [&](glm::ivec2 chunk) { return !box_of(chunk).meets(box); });
  return chunks;
}

std::vector<glm::ivec2> LiveCity::note(const Change& change) {
  state_.reset();
  excerpt_.reset();
  Box stale;
  for (const StaleArea& area : change.areas) stale.include(area.bounds());
  std::vector<glm::ivec2> chunks = chunks_in(stale);
  std::erase_if(chunks, [&](glm::ivec2 chunk) {
    return std::ranges::none_of(change.areas, [&](const StaleArea& area) { return area.meets(box_of(chunk)); });
  });
  changed_ = {};
  for (const glm::ivec2 chunk : chunks) changed_.include(box_of(chunk));
  return chunks;
}

std::vector<glm::ivec2> LiveCity::apply(const Edit& edit, const FileSource& files, Context& context) {
  const std::scoped_lock lock(mutex_);
  if (!editor_) {
    editor_ = std::make_unique<Editor>(state_->city, *inputs_.back());
    excerpts_.emplace(*editor_);
  }
  const Recipe naming{.edits = {edit}};
  if (holds_files_of(naming, *inputs_.back())) return note(editor_->apply(edit, context));

  const auto more = std::make_shared<const Inputs>(read_inputs(naming, *inputs_.back(), files));
  editor_->set_inputs(*more);
  try {
    const Change change = editor_->apply(edit, context);
    inputs_.push_back(more);
    return note(change);
  } catch (...) {
    editor_->set_inputs(*inputs_.back());
    throw;
  }
}

std::vector<glm::ivec2> LiveCity::undo() {
  const std::scoped_lock lock(mutex_);
  if (!editor_) throw Refusal("there is nothing to undo");
  return note(editor_->undo());
}

Chunk LiveCity::mesh(glm::ivec2 chunk, const MeshOptions& options) const {
  if (const Vec2 size = box_of(chunk).size(); size.x <= 0 || size.y <= 0)
    throw InputError(fmt::format("the map has no chunk in column {} and row {}", chunk.x, chunk.y));
  return mesher_.mesh_square(chunk, chunk_size_, *detail_of(box_of(chunk)), options);
}

Chunk LiveCity::shared_model(int model) const {
  std::optional<Chunk> chunk = mesher_.shared_model(model, biomes_);
  if (!chunk) throw InputError(fmt::format("there is no model {}", model));

  return std::move(*chunk);
}

Material LiveCity::material(Surface surface) const {
  if (!mesher_.book().knows(surface))
    throw InputError(fmt::format("no mesh of this city has the material {}", static_cast<std::uint64_t>(surface)));
  return mesher_.book().material(surface);
}

}  // namespace cardo
