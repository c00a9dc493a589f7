#include "view/tiles/tile_tree.hpp"

#include <queue>

#include "base/lists.hpp"

namespace cardo::app {
namespace {

bool is_on_map(TileKey key, const Box& bounds) { return key.box().grown(-0.001).meets(bounds); }

}  // namespace

std::vector<TileKey> TileTree::roots_of(const Box& bounds) {
  TileKey key{1};
  while (key.size() < std::max({-bounds.low.x, -bounds.low.y, bounds.high.x, bounds.high.y})) ++key.level;
  std::vector<TileKey> roots{{key.level, -1, -1}, {key.level, 0, -1}, {key.level, -1, 0}, key};
  std::erase_if(roots, [&](TileKey root) { return !is_on_map(root, bounds); });
  return roots;
}

std::vector<TileKey> TileTree::children_of(TileKey key) const {
  if (key.level == TileKey::kWhole) return {{TileKey::kClose, key.x, key.y}};
  std::vector<TileKey> children;
  for (int i = 0; i < 4; ++i) {
    const TileKey child{key.level - 1, 2 * key.x + i % 2, 2 * key.y + i / 2};
    if (is_on_map(child, bounds_)) children.push_back(child);
  }
  return children;
}

void TileTree::add(const TileMesh& mesh) {
  tiles_[mesh.key] = {mesh.box, mesh.heights, mesh.triangles(), false, choices_};
}

void TileTree::spoil(std::span<const StaleArea> areas) {
  Box all;
  for (const StaleArea& area : areas) all.include(area.bounds());
  for (auto& [key, tile] : tiles_) {
    const Box box = key.box();
    tile.stale = tile.stale ||
                 (all.meets(box) && std::ranges::any_of(areas, [&](const StaleArea& area) { return area.meets(box); }));
  }
}

double TileTree::coarseness(TileKey key, const Viewpoint& viewpoint) const {
  if (key.level == TileKey::kClose || (key.level == TileKey::kWhole && viewpoint.mode == CameraMode::Map)) return 0;
  // The metres of the smallest thing that its children would add.
  const double detail = key.level == TileKey::kWhole ? 0.13 : key.size() / 130;
  return detail / viewpoint.pixel_size(key.box(), tiles_.at(key).heights);
}

int TileTree::triangles_of(const std::vector<TileKey>& keys, const std::function<bool(TileKey)>& counts,
                           std::vector<TileKey>& missing) {
  int triangles = 0;
  for (const TileKey key : keys) {
    const auto found = tiles_.find(key);
    if (found == tiles_.end()) {
      missing.push_back(key);
      continue;
    }
    found->second.last_used = choices_;
    triangles += counts(key) ? found->second.triangles : 0;
  }
  return triangles;
}

TileTree::Choice TileTree::choose(const Viewpoint& viewpoint, const glm::dmat4& sun_matrix) {
  ++choices_;
  const glm::dmat4 eye_matrix = viewpoint.matrix();
  const auto is_in = [&](const glm::dmat4& matrix, TileKey key) {
    const Tile& tile = tiles_.at(key);
    // Its children have trees and low buildings that it may lack.
    return is_in_view(matrix, tile.box.grown(key.level > 0 ? 30 : 0),
                      {tile.heights.low, tile.heights.high + (key.level > 0 ? 30 : 0)});
  };
  const auto counts = [&](TileKey key) { return is_in(eye_matrix, key) || is_in(sun_matrix, key); };
  std::priority_queue<std::pair<double, TileKey>> open;
  int triangles = 0;
  int count = 0;
  const auto enter = [&](TileKey key) {
    tiles_.at(key).last_used = choices_;
    if (!counts(key)) return;
    open.emplace(coarseness(key, viewpoint) * (is_in(eye_matrix, key) ? 1 : 0.3), key);
    triangles += tiles_.at(key).triangles;
    ++count;
  };
  for (const TileKey root : roots_of(bounds_)) {
    if (tiles_.contains(root)) enter(root);
  }

  Choice choice;
  bool has_room = true;
  while (!open.empty()) {
    const auto [need, key] = open.top();
    open.pop();
    std::vector<TileKey> children = need > 1 && has_room ? children_of(key) : std::vector<TileKey>();
    const std::size_t missing = choice.missing.size();
    const int more = triangles_of(children, counts, choice.missing) - tiles_.at(key).triangles;
    has_room = has_room && triangles + more <= kMostTriangles && count + 3 <= kMostTiles;
    if (!children.empty() && has_room && choice.missing.size() == missing) {
      triangles -= tiles_.at(key).triangles;
      --count;
      std::ranges::for_each(children, enter);
      continue;
    }
    if (is_in(eye_matrix, key)) choice.seen.push_back(key);
    if (is_in(sun_matrix, key)) choice.casting.push_back(key);
    if (tiles_.at(key).stale) choice.stale.push_back(key);
  }
  std::ranges::sort(choice.seen, {}, [&](TileKey key) { return distance(key.box().centre(), Vec2(viewpoint.eye())); });
  std::ranges::sort(choice.casting);
  return choice;
}

std::vector<TileKey> TileTree::evict() {
  // About 400 MB, with the textures of simple tiles.
  constexpr int kMostKept = 5'000'000;
  const auto weight_of = [](const Tile& tile) { return tile.triangles + 3000; };
  int kept = 0;
  std::vector<TileKey> unused;
  for (const auto& [key, tile] : tiles_) {
    kept += weight_of(tile);
    if (tile.last_used < choices_) unused.push_back(key);
  }
  std::ranges::sort(unused, {}, [&](TileKey key) { return tiles_.at(key).last_used; });
  std::vector<TileKey> evicted;
  for (const TileKey key : unused) {
    if (kept <= kMostKept) break;
    kept -= weight_of(tiles_.at(key));
    tiles_.erase(key);
    evicted.push_back(key);
  }
  return evicted;
}

}  // namespace cardo::app
