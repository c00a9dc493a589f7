#pragma once

#include <map>
#include <tuple>

#include "materials/material_book.hpp"
#include "mesh/buildings/grammar.hpp"

namespace cardo {

/// A facade's texture is this many bays wide and floors high.
inline constexpr int kTileCells = 2;

/// A facade's texture, and where its windows are.
struct FacadeTile {
  Surface surface = Surface::Matt;
  std::vector<Opening> windows;  ///< In bays and floors.
};

/// Paints what a `bays` step would build as a texture. So that there are few of them, sizes are rounded, draws are the
/// same for all buildings, and the wall is left white, to be tinted.
class FacadeTiles {
 public:
  explicit FacadeTiles(MaterialBook& book) : book_(&book) {}

  /// The texture's lower row is the ground floor if the tiling is on that, and otherwise an odd floor.
  /// Safe on any thread.
  const FacadeTile& tile_for(const Tiling& tiling, const FacadeBrief& brief);

 private:
  MaterialBook* book_;
  std::mutex mutex_;
  std::map<std::pair<const Step*, std::uint64_t>, FacadeTile> known_;  ///< Good for one library.
};

/// Whether a tiling's texture needs the wall's colour.
inline bool is_tinted(const Tiling& tiling, const Scope& scope) {
  return tiling.shape.finish.value() == scope.finish(Attribute::Wall).value();
}

}  // namespace cardo
