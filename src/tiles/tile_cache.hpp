#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "base/lru_cache.hpp"
#include "tiles/world.hpp"

namespace cardo {

using SharedChunk = std::shared_ptr<const Chunk>;

/// The meshes of a world's tiles and the plans of its provinces, within a budget of bytes. The least recently used go
/// first. Safe on any thread; one tile is built at a time, and those that are held can be read meanwhile.
class TileCache {
 public:
  /// What has changed since the last call of `stream`.
  struct Step {
    std::optional<glm::ivec2> built;
    std::vector<glm::ivec2> evicted;
  };

  /// It refers to the world.
  TileCache(const World& world, const MeshOptions& options, std::size_t budget)
      : world_(&world), options_(options), budget_(budget) {}

  /// Counts the tiles within `radius` metres as used, the nearest last, and builds the nearest that is missing. It
  /// builds none once they are all held, or when the next would only fit in the place of a nearer one.
  Step stream(Vec2 eye, double radius, Context& context);

  /// These count as uses, and build what is missing. Throws `InputError` for a tile that is not there.
  SharedChunk tile(glm::ivec2 index, Context& context);
  std::vector<TilePart> parts_of(glm::ivec2 index, Context& context);

  /// Null unless it is held. This does not count as a use.
  SharedChunk held_tile(glm::ivec2 index) const;
  std::size_t bytes() const;

 private:
  struct Key {
    Key(bool province, glm::ivec2 index) : is_province(province), x(index.x), y(index.y) {}
    auto operator<=>(const Key&) const = default;

    bool is_province;
    int x;
    int y;
  };

  struct Entry {
    SharedChunk chunk;
    SharedSnapshot snapshot;
    std::size_t bytes = 0;
    bool is_streamed = false;  ///< `stream` has told of it.
  };

  /// An empty entry if it is not held.
  Entry use(Key key, std::uint64_t time);
  /// Returns false if it was itself the first to go.
  bool keep(Key key, const Entry& entry, std::uint64_t time);
  std::uint64_t pass_time(std::size_t ticks);
  std::vector<TilePart> parts_at(glm::ivec2 index, std::uint64_t time, Context& context);
  Entry build(glm::ivec2 index, std::uint64_t time, Context& context);

  const World* world_;
  MeshOptions options_;
  std::size_t budget_;

  std::mutex building_;
  std::map<Key, std::size_t> too_large_;  ///< The bytes of tiles in reach that did not fit. Under `building_`.

  mutable std::mutex mutex_;  ///< For all that follows.
  LruCache<Key, Entry> entries_;
  std::vector<glm::ivec2> evicted_;
};

}  // namespace cardo
