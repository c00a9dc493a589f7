#pragma once

#include "document/document.hpp"
#include "session/worker.hpp"
#include "view/tiles/tile_mesher.hpp"
#include "view/tiles/tile_tree.hpp"

namespace cardo::app {

/// What the renderer must take in, in this order.
struct Delivery {
  bool drops_tiles = false;
  std::vector<TileKey> evicted;
  std::shared_ptr<const TileBatch> batch;  ///< May be null.
};

/// Meshes the tiles that a camera needs, in the background. Old meshes stay until their replacements are ready.
class TileStream {
 public:
  /// `on_delivery` hears when there is more to draw.
  explicit TileStream(std::function<void()> on_delivery) : on_delivery_(std::move(on_delivery)) {}

  /// Nothing is meshed before this. It starts afresh, for a renderer that has nothing.
  void begin(int most_layers);
  void show(SharedSnapshot snapshot, const Staleness& staleness);
  /// The same with an excerpt. Until the next `show`, only the stale tiles within it are meshed.
  void preview(SharedSnapshot excerpt, const Staleness& staleness);
  void set_layers(int layers) { is_outdated_ = std::exchange(layers_, layers) != layers || is_outdated_; }
  /// Chooses the tiles to draw, and asks for better ones.
  const TileTree::Choice& choose(const Viewpoint& viewpoint, const glm::dmat4& sun_matrix);
  std::vector<Delivery> take_deliveries() { return std::exchange(deliveries_, {}); }
  bool is_busy() const { return worker_.is_busy(); }
  Worker& worker() { return worker_; }

 private:
  static constexpr std::size_t kCacheBytes = std::size_t{128} << 20U;

  void request(std::vector<TileKey> keys, bool afresh);

  std::function<void()> on_delivery_;
  SharedSnapshot snapshot_;
  bool is_preview_ = false;
  int most_layers_ = 0;
  int layers_ = kVisibleLayers;           ///< Of the meshes, as bits.
  std::shared_ptr<const Mesher> mesher_;  ///< Whose materials the palette has.
  std::shared_ptr<Palette> palette_;
  std::shared_ptr<PatchCache> cache_;  ///< Only the worker uses it.
  TileTree tree_;
  TileTree::Choice choice_;
  bool is_outdated_ = false;          ///< The tree is of another city.
  std::vector<StaleArea> meanwhile_;  ///< Since the batch that is being made was asked for.
  std::vector<Delivery> deliveries_;
  Worker worker_;
};

}  // namespace cardo::app
