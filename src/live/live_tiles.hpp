#pragma once

#include <span>

#include "base/context.hpp"
#include "city/stale_area.hpp"
#include "live/excerpts.hpp"
#include "scene/facade_tiles.hpp"

namespace cardo {

/// Meshes a city in pieces that are small enough to make again after each edit.
class LiveTiles {
 public:
  static constexpr double kSize = 31.25;

  /// One stratum of one tile. Tile (0, 0) starts at the origin.
  struct Piece {
    glm::ivec2 tile;
    Strata stratum;
  };

  /// The editor must outlive it.
  explicit LiveTiles(const Editor& editor) : bounds_(editor.land().bounds()), excerpts_(editor) {}

  /// Those of the map that meet any of these areas, each once.
  std::vector<Piece> pieces_in(std::span<const StaleArea> areas) const;

  /// A chunk for each piece. Their surfaces are for `material`, and mean the same in every call.
  std::vector<Chunk> mesh(std::span<const Piece> pieces, Context& context);

  /// Paints it, which takes milliseconds: keep the result.
  Material material(Surface surface) const { return book_.material(surface); }

 private:
  Box bounds_;
  Excerpts excerpts_;
  MaterialBook book_;
  std::shared_ptr<const Library> library_;  ///< That `facades_` is for.
  std::optional<FacadeTiles> facades_;
};

}  // namespace cardo
