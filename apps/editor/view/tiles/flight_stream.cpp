#include "view/tiles/flight_stream.hpp"

#include <utility>

#include "tiles/world_traffic.hpp"

namespace cardo::app {
namespace {

/// That whose squares are the world's tiles.
constexpr int kLevel = 1;

TileKey key_of(glm::ivec2 tile) { return {kLevel, tile.x, tile.y}; }

Interval ground_of(const Chunk& chunk) {
  Interval ground{kInfinity, -kInfinity};
  for (const Primitive& primitive : chunk.primitives) {
    if (primitive.layer > Layer::Water) continue;
    for (const Vertex& vertex : primitive.vertices)
      ground = {std::min<double>(ground.low, vertex.position.y), std::max<double>(ground.high, vertex.position.y)};
  }
  return ground;
}

}  // namespace

FlightStream::FlightStream(Recipe recipe, Inputs inputs, std::function<void()> on_delivery)
    : world_(std::move(recipe), std::move(inputs), key_of({0, 0}).size()), on_delivery_(std::move(on_delivery)) {}

void FlightStream::begin(int most_layers) {
  supply_ = std::make_shared<Supply>(world_, most_layers);
  tiles_.clear();
  deliveries_.clear();
  request();
}

void FlightStream::follow(Vec2 place, double radius) {
  if (std::exchange(wanted_, {place, radius}) != std::pair(place, radius)) request();
}

const FlightStream::Tile* FlightStream::tile_at(Vec2 place) const {
  const auto found = tiles_.find(key_of(floor(place / world_.tile_size())));
  return found == tiles_.end() ? nullptr : &found->second;
}

TrafficHome FlightStream::home() const {
  return {[this, supply = supply_](Vec2 centre, double radius, Traffic::Cities held, Context& context) {
            return provinces_round(centre, radius, std::move(held), world_, supply->cache, context);
          },
          world_.book().looks()};
}

void FlightStream::request() {
  if (!supply_ || worker_.is_busy()) return;
  // The cache and the palette count on each step being delivered, so only closing cancels one.
  worker_.run([this, wanted = wanted_, supply = supply_](const std::atomic<bool>& stop) -> Worker::Finish {
    Context context(0, until(stop));
    const TileCache::Step step = supply->cache.stream(wanted.first, wanted.second, context);
    Delivery delivery;
    for (const glm::ivec2 tile : step.evicted) delivery.evicted.push_back(key_of(tile));
    Interval ground;
    if (step.built) {
      const SharedChunk chunk = supply->cache.held_tile(*step.built);
      const std::array chunks{chunk.get()};
      TileBatch batch{{{.key = key_of(*step.built), .origin = chunk->origin}},
                      supply->palette.learn(chunks, world_.book(), context)};
      supply->palette.add_to(batch.meshes[0], chunks);
      ground = ground_of(*chunk);
      delivery.batch = std::make_shared<const TileBatch>(std::move(batch));
    }
    return [=, this] {
      if (supply == supply_) {
        for (const TileKey key : delivery.evicted) tiles_.erase(key);
        if (delivery.batch) {
          const TileMesh& mesh = delivery.batch->meshes[0];
          tiles_[mesh.key] = {mesh.box, mesh.heights, ground};
        }
        deliveries_.push_back(delivery);
      }
      if (delivery.batch || wanted != wanted_ || supply != supply_) request();
      on_delivery_();
    };
  });
}

}  // namespace cardo::app
