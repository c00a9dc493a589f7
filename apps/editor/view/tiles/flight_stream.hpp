#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "session/worker.hpp"
#include "tiles/tile_cache.hpp"
#include "view/tiles/tile_stream.hpp"
#include "view/traffic/traffic_player.hpp"

namespace cardo::app {

/// Meshes the endless world round a camera, in the background.
class FlightStream {
 public:
  /// The cache's; the graphics card holds about as much again.
  static constexpr std::size_t kBudget = 600'000'000;

  struct Tile {
    Box box;  ///< It holds every vertex.
    Interval heights;
    Interval ground;  ///< Of the land alone.
  };

  /// Throws `InputError` for settings that need a bounded map. `on_delivery` hears when there is more to draw.
  FlightStream(Recipe recipe, Inputs inputs, std::function<void()> on_delivery);

  /// Nothing is meshed before this. It starts afresh, for a renderer that has nothing.
  void begin(int most_layers);
  /// Asks for the tiles within `radius` metres.
  void follow(Vec2 place, double radius);

  const World& world() const { return world_; }
  const std::map<TileKey, Tile>& tiles() const { return tiles_; }
  /// Null until it has come.
  const Tile* tile_at(Vec2 place) const;
  /// It shares the provinces of the tiles, so it must be asked for after `begin`.
  TrafficHome home() const;
  std::size_t bytes() const { return supply_ ? supply_->cache.bytes() : 0; }
  std::vector<Delivery> take_deliveries() { return std::exchange(deliveries_, {}); }
  Worker& worker() { return worker_; }
  bool is_busy() const { return worker_.is_busy(); }

 private:
  /// What one renderer has been given.
  struct Supply {
    Supply(const World& world, int most_layers) : cache(world, {.lod = 1}, kBudget), palette(most_layers) {}

    TileCache cache;
    Palette palette;
  };

  void request();

  World world_;
  std::function<void()> on_delivery_;
  std::shared_ptr<Supply> supply_;
  std::pair<Vec2, double> wanted_{{0, 0}, 0};
  std::map<TileKey, Tile> tiles_;
  std::vector<Delivery> deliveries_;
  Worker worker_;
};

}  // namespace cardo::app
