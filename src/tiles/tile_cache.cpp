#include "tiles/tile_cache.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "base/sort_by.hpp"

namespace cardo {
namespace {

std::size_t bytes_of(const Chunk& chunk) {
  std::size_t bytes = std::span(chunk.instances).size_bytes() + std::span(chunk.buildings).size_bytes();
  for (const Primitive& primitive : chunk.primitives)
    bytes += sizeof(primitive) + std::span(primitive.vertices).size_bytes() + std::span(primitive.indices).size_bytes();
  for (const auto& [surface, painting] : chunk.paintings) bytes += painting->colour.values().size_bytes();
  return bytes;
}

/// The nearest first.
std::vector<glm::ivec2> tiles_within(const World& world, Vec2 eye, double radius) {
  constexpr double kMostTiles = 200;
  if (!(radius >= 0) || radius > kMostTiles * world.tile_size())
    throw InputError(fmt::format("the radius must be from 0 to {} metres, which is {} tiles",
                                 kMostTiles * world.tile_size(), kMostTiles));
  std::vector<glm::ivec2> tiles =
      squares_over(Box::around(world.bounds().nearest(eye), radius + 0.001), world.tile_size());
  std::erase_if(tiles,
                [&](glm::ivec2 tile) { return !world.has(tile) || world.box_of(tile).gap_to({eye, eye}) > radius; });
  sort_by(tiles, [&](glm::ivec2 tile) { return distance(world.box_of(tile).centre(), eye); });
  return tiles;
}

}  // namespace

std::uint64_t TileCache::pass_time(std::size_t ticks) {
  const std::scoped_lock lock(mutex_);
  return entries_.tick(2 * ticks);
}

TileCache::Entry TileCache::use(Key key, std::uint64_t time) {
  const std::scoped_lock lock(mutex_);
  const Entry* const held = entries_.use(key, time);
  return held == nullptr ? Entry() : *held;
}

bool TileCache::keep(Key key, const Entry& entry, std::uint64_t time) {
  const std::scoped_lock lock(mutex_);
  entries_.put(key, entry, entry.bytes, time);
  for (const auto& [old_key, old] : entries_.trim(budget_)) {
    if (old.is_streamed) evicted_.emplace_back(old_key.x, old_key.y);
  }
  return entries_.find(key) != nullptr;
}

std::vector<TilePart> TileCache::parts_at(glm::ivec2 index, std::uint64_t time, Context& context) {
  return world_->parts_of(index, [&](glm::ivec2 province) {
    // A plan is a little older than the tile that needs it, so that it never takes that tile's place.
    if (const Entry held = use({true, province}, time - 1); held.snapshot) return held.snapshot;
    SharedSnapshot snapshot = world_->plan(province, context);
    if (world_->bounded_city() == nullptr)
      keep({true, province}, {.snapshot = snapshot, .bytes = snapshot->bytes()}, time - 1);
    return snapshot;
  });
}

TileCache::Entry TileCache::build(glm::ivec2 index, std::uint64_t time, Context& context) {
  const auto chunk = std::make_shared<Chunk>(world_->mesh(index, parts_at(index, time, context), options_, context));
  return {.chunk = chunk, .bytes = bytes_of(*chunk)};
}

TileCache::Step TileCache::stream(Vec2 eye, double radius, Context& context) {
  const std::vector<glm::ivec2> wanted = tiles_within(*world_, eye, radius);
  const std::scoped_lock turn(building_);
  const std::uint64_t now = pass_time(wanted.size() + 1);
  std::size_t next = wanted.size();
  std::size_t nearer_bytes = 0;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const Entry held = use({false, wanted[i]}, now - 2 * i);
    if (!held.is_streamed) next = std::min(next, i);
    if (i < next) nearer_bytes += held.bytes;
    if (held.chunk) continue;
    for (const glm::ivec2 province : world_->provinces_of(wanted[i])) use({true, province}, now - 2 * i - 1);
  }
  std::erase_if(too_large_, [&](const auto& pair) {
    return std::ranges::count(wanted, glm::ivec2(pair.first.x, pair.first.y)) == 0;
  });

  Step step;
  if (next < wanted.size()) {
    const Key key(false, wanted[next]);
    if (!too_large_.contains(key) || nearer_bytes + too_large_[key] <= budget_) {
      const std::uint64_t time = now - 2 * next;
      Entry entry = use(key, time);
      if (!entry.chunk) entry = build(wanted[next], time, context);
      entry.is_streamed = nearer_bytes + entry.bytes <= budget_;
      if (!entry.is_streamed) too_large_[key] = entry.bytes;
      // Whatever else was used meanwhile, it must fit.
      if (entry.is_streamed && keep(key, entry, time)) step.built = wanted[next];
    }
  }
  const std::scoped_lock lock(mutex_);
  step.evicted = std::exchange(evicted_, {});
  return step;
}

SharedChunk TileCache::tile(glm::ivec2 index, Context& context) {
  if (SharedChunk chunk = use({false, index}, pass_time(1)).chunk) return chunk;
  const std::scoped_lock turn(building_);
  const std::uint64_t now = pass_time(1);
  if (SharedChunk chunk = use({false, index}, now).chunk) return chunk;
  const Entry entry = build(index, now, context);
  keep({false, index}, entry, now);
  return entry.chunk;
}

std::vector<TilePart> TileCache::parts_of(glm::ivec2 index, Context& context) {
  const std::scoped_lock turn(building_);
  return parts_at(index, pass_time(1), context);
}

SharedChunk TileCache::held_tile(glm::ivec2 index) const {
  const std::scoped_lock lock(mutex_);
  const Entry* const held = entries_.find({false, index});
  return held == nullptr ? nullptr : held->chunk;
}

std::size_t TileCache::bytes() const {
  const std::scoped_lock lock(mutex_);
  return entries_.cost();
}

}  // namespace cardo
