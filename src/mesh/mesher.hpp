#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "base/context.hpp"
#include "detail/city_detail.hpp"
#include "materials/material_book.hpp"
#include "mesh/contents.hpp"
#include "mesh/mesh_options.hpp"

namespace cardo {

class FacadeTiles;

/// Meshes any number of cities, and keeps the materials that their meshes name. It is safe on any thread. A material
/// can be painted only while the library of the city that needed it lives.
class Mesher {
 public:
  explicit Mesher(Looks looks = {}) : book_(std::move(looks)) {}

  Chunk mesh(const Contents& contents, const CityDetail& detail, const MeshOptions& options) const;
  /// The square that starts at `index` times `size`. Squares of one size meet exactly.
  Chunk mesh_square(glm::ivec2 index, double size, const CityDetail& detail, const MeshOptions& options) const;
  /// The model that instances name by this number, in a land with these biomes. Nothing if none could have it.
  std::optional<Chunk> shared_model(int number, const BiomeSettings& biomes) const;

  /// More may be entered in it.
  MaterialBook& book() const { return book_; }
  /// Fills in the scene's materials, and turns its surfaces into their indices, in an order that threads cannot change.
  void paint(Scene& scene, Context& context) const;

 private:
  /// Facades are known by the address of a style's step, so each library has tiles of its own.
  struct LibraryTiles {
    std::weak_ptr<const Library> library;
    std::shared_ptr<FacadeTiles> tiles;
  };

  FacadeTiles& tiles_for(const std::shared_ptr<const Library>& library) const;

  mutable MaterialBook book_;
  mutable std::mutex mutex_;  ///< For the tiles.
  mutable std::vector<LibraryTiles> tiles_;
};

}  // namespace cardo
