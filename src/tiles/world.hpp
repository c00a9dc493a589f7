#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/context.hpp"
#include "gameplay/feature.hpp"
#include "mesh/build_scene.hpp"
#include "model/plan/inputs.hpp"
#include "tiles/snapshot.hpp"

namespace cardo {

/// The part of a tile that lies in one province.
struct TilePart {
  SharedSnapshot snapshot;
  Contents contents;  ///< In the province's coordinates.
};

/// The endless world of a recipe, or a bounded city, as square tiles. Tile (0, 0) starts at the origin. What a tile
/// holds depends on its index alone. It keeps no provinces, and is safe on any thread.
class World {
 public:
  /// Gives the province with an index: from `plan`, or from a cache of those.
  using Provinces = std::function<SharedSnapshot(glm::ivec2)>;

  /// Endless. Throws `InputError` for settings that need a bounded map.
  World(Recipe recipe, Inputs inputs, double tile_size);
  /// Bounded: the city is the only province.
  World(City city, Inputs inputs, double tile_size);

  const Recipe& recipe() const { return recipe_; }
  const Inputs& inputs() const { return *inputs_; }
  double tile_size() const { return tile_size_; }
  /// Null if the world is endless.
  const City* bounded_city() const { return bounded_ ? &bounded_->city() : nullptr; }

  std::string credit() const { return bounded_ ? bounded_->city().credit() : ""; }
  Vec2 on_globe() const { return bounded_ ? bounded_->city().on_globe() : place_of(recipe_.exports.origin); }
  const Box& bounds() const { return bounds_; }
  /// It is cut to the bounds, so has no area for a tile that is not there.
  Box box_of(glm::ivec2 tile) const;
  bool has(glm::ivec2 tile) const;
  /// No mesh is lower or higher.
  Interval heights() const;

  /// Those that the tile overlaps, row by row from the south-west.
  std::vector<glm::ivec2> provinces_of(glm::ivec2 tile) const;
  SharedSnapshot plan(glm::ivec2 province, Context& context) const;

  /// Throws `InputError` if the tile is not there.
  std::vector<TilePart> parts_of(glm::ivec2 tile, const Provinces& provinces) const;

  /// Its origin is in the world's coordinates, and its surfaces are for `book`.
  Chunk mesh(const TilePart& part, const MeshOptions& options) const;
  /// All of a tile about its middle, made in parallel.
  Chunk mesh(glm::ivec2 tile, std::span<const TilePart> parts, const MeshOptions& options, Context& context) const;
  /// The same for every tile. Throws `InputError` if no instance could have that number.
  Chunk shared_model(int number) const;
  MaterialBook& book() const { return mesher_.book(); }

 private:
  Recipe recipe_;
  std::shared_ptr<const Inputs> inputs_;
  double tile_size_;
  SharedSnapshot bounded_;
  Box bounds_;
  Mesher mesher_{looks_of(recipe_, *inputs_)};
};

/// Those of one layer that belong to the tile, in the world's coordinates.
void list_tile_features(std::span<const TilePart> parts, std::string_view layer, const FeatureSink& sink);

}  // namespace cardo
