#include "tiles/world.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "gameplay/owned_features.hpp"
#include "generate/province.hpp"

namespace cardo {

World::World(Recipe recipe, Inputs inputs, double tile_size)
    : recipe_(std::move(recipe)),
      inputs_(std::make_shared<const Inputs>(std::move(inputs))),
      tile_size_(tile_size),
      bounds_(Box::around({0, 0}, kWorldReach)) {
  check_endless(recipe_);
}

World::World(City city, Inputs inputs, double tile_size)
    : recipe_(city.recipe),
      inputs_(std::make_shared<const Inputs>(std::move(inputs))),
      tile_size_(tile_size),
      bounded_(std::make_shared<Snapshot>(std::move(city), inputs_)),
      bounds_(recipe_.exports.region_in(bounded_->city().bounds()).value_or(bounded_->city().bounds())) {}

Box World::box_of(glm::ivec2 tile) const { return Box::square(tile, tile_size_).cut_to(bounds_); }

bool World::has(glm::ivec2 tile) const {
  const Vec2 size = box_of(tile).size();
  return size.x > 0 && size.y > 0;
}

Interval World::heights() const {
  // For beds, piers and footings; and for trees, cranes, masts and spires.
  constexpr double kBelow = 60;
  constexpr double kAbove = 100;
  if (bounded_) {
    const City& city = bounded_->city();
    const auto [low, high] = std::ranges::minmax(city.terrain->height.samples().values());
    double top = std::max(high, std::ranges::max(city.terrain->water_level.samples().values()));
    for (const Building& building : city.buildings) top = std::max(top, building.base + 1.2 * building.height());
    return {std::floor(low - kBelow), std::ceil(top + kAbove)};
  }
  constexpr double kTallestBuilding = 1000;
  const TerrainSettings& terrain = recipe_.terrain;
  return {std::floor(-kBelow - 0.1 * terrain.relief),
          std::ceil(std::max(terrain.sea_level, 1.1 * terrain.relief) + kTallestBuilding + kAbove)};
}

std::vector<glm::ivec2> World::provinces_of(glm::ivec2 tile) const {
  if (bounded_) return {{0, 0}};
  const Box box = box_of(tile).grown(-1e-4);
  const glm::ivec2 first = province_at(box.low, recipe_);
  const glm::ivec2 last = province_at(box.high, recipe_);
  std::vector<glm::ivec2> provinces;
  for (int row = first.y; row <= last.y; ++row) {
    for (int column = first.x; column <= last.x; ++column) provinces.emplace_back(column, row);
  }
  return provinces;
}

SharedSnapshot World::plan(glm::ivec2 province, Context& context) const {
  return bounded_ ? bounded_
                  : std::make_shared<Snapshot>(generate_province(recipe_, *inputs_, province, context), inputs_);
}

std::vector<TilePart> World::parts_of(glm::ivec2 tile, const Provinces& provinces) const {
  if (!has(tile))
    throw InputError(fmt::format("there is no tile in column {} and row {}: it is beyond the edge", tile.x, tile.y));
  const std::vector<glm::ivec2> indices = provinces_of(tile);
  std::vector<TilePart> parts;
  for (const glm::ivec2 index : indices) {
    SharedSnapshot snapshot = provinces(index);
    const Vec2 origin = snapshot->city().terrain->origin();
    const Box region = bounded_ ? bounds_ : snapshot->city().bounds();
    const Box box{region.nearest(box_of(tile).low - origin), region.nearest(box_of(tile).high - origin)};
    Chunk blank = square_chunk(tile, tile_size_);
    blank.origin -= origin;
    if (indices.size() > 1) blank.name += fmt::format("_{}", parts.size());
    Contents contents = box_contents(std::move(blank), box, region, snapshot->detail().index);
    parts.push_back({std::move(snapshot), std::move(contents)});
  }
  return parts;
}

Chunk World::mesh(const TilePart& part, const MeshOptions& options) const {
  Chunk chunk = mesher_.mesh(part.contents, part.snapshot->detail(), options);
  chunk.origin += part.snapshot->city().terrain->origin();
  return chunk;
}

Chunk World::mesh(glm::ivec2 tile, std::span<const TilePart> parts, const MeshOptions& options,
                  Context& context) const {
  std::vector<Chunk> chunks(parts.size() * kMeshGroups.size());
  context.stage("mesh", [&] {
    context.parallel_for(chunks.size(), [&](std::size_t i) {
      MeshOptions own = options;
      own.groups = kMeshGroups.at(i % kMeshGroups.size());
      chunks[i] = mesh(parts[i / kMeshGroups.size()], own);
      for (Primitive& primitive : chunks[i].primitives) {
        primitive.vertices.shrink_to_fit();
        primitive.indices.shrink_to_fit();
      }
    });
  });
  return joined(std::move(chunks), square_chunk(tile, tile_size_));
}

Chunk World::shared_model(int number) const {
  std::optional<Chunk> model = mesher_.shared_model(number, recipe_.biomes);
  if (!model) throw InputError(fmt::format("there is no model {}", number));

  return std::move(*model);
}

void list_tile_features(std::span<const TilePart> parts, std::string_view layer, const FeatureSink& sink) {
  for (const auto& [snapshot, contents] : parts)
    list_owned_features(snapshot->detail().index, snapshot->gameplay(), layer, contents.box, sink);
}

}  // namespace cardo
