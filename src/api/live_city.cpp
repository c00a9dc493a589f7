#include "api/live_city.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "formats/input_files.hpp"

namespace cardo {
namespace {

EditedCity built(const Recipe& recipe, const std::shared_ptr<const Inputs>& inputs, Context& context) {
  return EditedCity(Editor(std::make_shared<const City>(build_city(recipe, *inputs, context)), inputs));
}

}  // namespace

LiveCity::LiveCity(Start start)
    : bounds_(start.land().bounds()),
      is_real_(start.land().terrain->real.has_value()),
      chunk_size_(start.land().recipe.exports.chunk_size),
      warnings_(std::move(start.warnings)),
      biomes_(start.land().recipe.biomes),
      mesher_(looks_of(start.land().recipe, *start.inputs)),
      threads_(start.threads),
      inputs_{std::move(start.inputs)},
      on_demand_(std::move(start.on_demand)) {
  if (on_demand_) return;
  whole_ = std::make_shared<Snapshot>(std::move(start.city), inputs_.back());
  edited_.emplace(*whole_);
  for (const EditWarning& warning : edit_warnings(whole_->city())) std::erase(warnings_, warning.text);
}

EditedCity& LiveCity::edited(Context* context) const {
  if (!edited_) {
    Context own(threads_);
    whole_ = std::make_shared<Snapshot>(on_demand_->whole(context == nullptr ? own : *context), inputs_.back());
    edited_.emplace(*whole_);
    on_demand_.reset();
  }
  return *edited_;
}

std::vector<std::string> LiveCity::warnings() const {
  const std::scoped_lock lock(mutex_);
  std::vector<std::string> all = warnings_;
  // An edit may have brought a model since.
  for (const std::string& warning : inputs_.back()->library->warnings) {
    if (std::ranges::count(all, warning) == 0) all.push_back(warning);
  }
  if (on_demand_) return all;
  for (EditWarning& warning : edit_warnings(edited().editor().plan().working)) all.push_back(std::move(warning.text));
  return all;
}

std::vector<std::pair<Edit, EditReport>> LiveCity::edits() const {
  const std::scoped_lock lock(mutex_);
  std::vector<std::pair<Edit, EditReport>> all;
  if (on_demand_) return all;
  const Plan& plan = edited().editor().plan();
  for (EditReport& report : reports_of(plan.working, plan.all_handwork()))
    all.emplace_back(plan.working.recipe.edits[all.size()], std::move(report));
  return all;
}

SharedSnapshot LiveCity::snapshot(Context* context) const {
  const std::scoped_lock lock(mutex_);
  EditedCity& city = edited(context);
  if (!whole_) whole_ = city.snapshot();
  return whole_;
}

SharedSnapshot LiveCity::snapshot_of(const Box& box) const {
  /// About how far an excerpt's features lie outside its box.
  constexpr double kFringe = 60;
  const double all = bounds_.size().x * bounds_.size().y;
  if (const std::scoped_lock lock(mutex_); on_demand_) {
    // Whole squares, so that a player's next steps fall in the same excerpt.
    const Box wanted{floor(bounds_.nearest(box.low) / 50.0) * 50.0, ceil(bounds_.nearest(box.high) / 50.0) * 50.0};
    if (wanted.size().x * wanted.size().y < all / 2) return on_demand_->excerpt(wanted);
  } else if (!whole_) {
    if (excerpt_ && excerpt_->box().holds(box)) return excerpt_;
    const Box wanted = changed_.holds(box) ? changed_ : box;
    const Vec2 size = wanted.cut_to(bounds_).size() + 2 * kFringe;
    excerpted_ += size.x * size.y;
    if (excerpted_ < all) return excerpt_ = edited().excerpt(wanted);
  }
  return snapshot();
}

Box LiveCity::box_of(glm::ivec2 chunk) const { return Box::square(chunk, chunk_size_).cut_to(bounds_); }

std::vector<glm::ivec2> LiveCity::chunks_in(const Box& box) const {
  if (!box.meets(bounds_)) return {};
  std::vector<glm::ivec2> chunks = squares_over(box.grown(1).cut_to(bounds_), chunk_size_);
  std::erase_if(chunks, [&](glm::ivec2 chunk) { return !box_of(chunk).meets(box); });
  return chunks;
}

std::vector<glm::ivec2> LiveCity::note(std::span<const StaleArea> areas) {
  whole_.reset();
  excerpted_ = 0;
  std::vector<glm::ivec2> chunks;
  for (const StaleArea& area : areas) {
    std::ranges::copy_if(chunks_in(area.bounds()), std::back_inserter(chunks),
                         [&](glm::ivec2 chunk) { return area.meets(box_of(chunk)); });
  }
  std::ranges::sort(chunks, {}, [](glm::ivec2 chunk) { return std::pair(chunk.y, chunk.x); });
  chunks.erase(std::ranges::unique(chunks).begin(), chunks.end());
  changed_ = {};
  for (const glm::ivec2 chunk : chunks) changed_.include(box_of(chunk));
  return chunks;
}

std::vector<glm::ivec2> LiveCity::apply(const Edit& edit, const FileSource& files, Context& context) {
  const std::scoped_lock lock(mutex_);
  // A brush need not copy land that no snapshot shares.
  excerpt_.reset();
  EditedCity& city = edited(&context);
  const Recipe naming = recipe_naming(edit, city.editor().recipe());
  if (std::optional<Inputs> fresh = with_changed_files(naming, *inputs_.back(), files)) {
    // All that was built from the old contents must be built again.
    const auto inputs = std::make_shared<const Inputs>(read_inputs(naming, std::move(*fresh), files));
    EditedCity again = built(city.editor().recipe(), inputs, context);
    again.apply(edit, context);
    return replace(std::move(again));
  }
  if (holds_files_of(naming, *inputs_.back())) return note(city.apply(edit, context));

  const auto more = std::make_shared<const Inputs>(read_inputs(naming, *inputs_.back(), files));
  city.set_inputs(more);
  try {
    const std::vector<StaleArea> areas = city.apply(edit, context);
    inputs_.push_back(more);
    return note(areas);
  } catch (...) {
    city.set_inputs(inputs_.back());
    throw;
  }
}

std::vector<glm::ivec2> LiveCity::undo() {
  const std::scoped_lock lock(mutex_);
  excerpt_.reset();
  return note(edited().undo());
}

std::vector<glm::ivec2> LiveCity::remove_edit(int index, Context& context) {
  const std::scoped_lock lock(mutex_);
  Recipe recipe = edited(&context).editor().recipe();
  recipe.edits = without_edit(std::move(recipe.edits), index);
  return replace(built(recipe, inputs_.back(), context));
}

std::vector<glm::ivec2> LiveCity::replace(EditedCity city) {
  if (city.editor().inputs() != inputs_.back()) inputs_.push_back(city.editor().inputs());
  edited_ = std::move(city);
  excerpt_.reset();
  note({});
  return chunks_in(bounds_);
}

Chunk LiveCity::mesh(glm::ivec2 chunk, const MeshOptions& options) const {
  if (const Vec2 size = box_of(chunk).size(); size.x <= 0 || size.y <= 0)
    throw InputError(fmt::format("the map has no chunk in column {} and row {}", chunk.x, chunk.y));
  return mesher_.mesh_square(chunk, chunk_size_, snapshot_of(box_of(chunk))->detail(), options);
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
