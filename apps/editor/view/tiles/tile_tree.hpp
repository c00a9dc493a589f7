#pragma once

#include <map>
#include <span>

#include <functional>
#include "document/viewpoint.hpp"
#include "tiles/stale_area.hpp"
#include "view/tiles/tile.hpp"

namespace cardo::app {

/// Knows which tiles have meshes, and chooses among them. A tile gives way to its children only when they are all
/// ready and within the budget, so the map has no holes and a frame's cost has a ceiling.
class TileTree {
 public:
  /// For each of the two passes, the sun's and the eye's. A tile takes up to two draw calls in each.
  static constexpr int kMostTriangles = 1'450'000;
  static constexpr int kMostTiles = 480;

  struct Choice {
    std::vector<TileKey> seen;     ///< Nearest first.
    std::vector<TileKey> casting;  ///< In the sun's view.
    std::vector<TileKey> stale;    ///< Of those.
    std::vector<TileKey> missing;  ///< The most useful first.
  };

  /// The tiles, four at most, that cover a map.
  static std::vector<TileKey> roots_of(const Box& bounds);

  TileTree() = default;
  explicit TileTree(const Box& bounds) : bounds_(bounds) {}

  void add(const TileMesh& mesh);
  void spoil(std::span<const StaleArea> areas);
  Choice choose(const Viewpoint& viewpoint, const glm::dmat4& sun_matrix);
  /// Forgets the tiles that have gone longest unused, if there are too many, and returns them.
  std::vector<TileKey> evict();

 private:
  struct Tile {
    Box box;
    Interval heights;
    int triangles = 0;
    bool stale = false;
    int last_used = 0;
  };

  std::vector<TileKey> children_of(TileKey key) const;
  /// Of those that count. It keeps them all from eviction, and lists any that are not meshed.
  int triangles_of(const std::vector<TileKey>& keys, const std::function<bool(TileKey)>& counts,
                   std::vector<TileKey>& missing);
  /// Over 1 if the tile is too simple for its size on the screen.
  double coarseness(TileKey key, const Viewpoint& viewpoint) const;

  Box bounds_;
  std::map<TileKey, Tile> tiles_;
  int choices_ = 0;
};

}  // namespace cardo::app
