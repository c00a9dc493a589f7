#include "view/tiles/tile_stream.hpp"

#include <QThread>

#include "base/lists.hpp"
#include "view/tiles/view_looks.hpp"

namespace cardo::app {

void TileStream::begin(int most_layers) {
  most_layers_ = most_layers;
  palette_.reset();
  deliveries_.clear();
  tree_ = {};
  is_outdated_ = true;
}

void TileStream::show(SharedSnapshot snapshot, const Staleness& staleness) {
  snapshot_ = std::move(snapshot);
  is_preview_ = false;
  is_outdated_ = is_outdated_ || staleness.everything;
  tree_.spoil(staleness.areas);
  append(meanwhile_, staleness.areas);
}

void TileStream::preview(SharedSnapshot excerpt, const Staleness& staleness) {
  show(std::move(excerpt), staleness);
  is_preview_ = true;
}

const TileTree::Choice& TileStream::choose(const Viewpoint& viewpoint, const glm::dmat4& sun_matrix) {
  choice_ = tree_.choose(viewpoint, sun_matrix);
  if (std::vector<TileKey> evicted = tree_.evict(); !evicted.empty())
    deliveries_.push_back({false, std::move(evicted)});
  if (!snapshot_ || most_layers_ == 0 || worker_.is_busy()) return choice_;
  if (is_preview_) {
    std::vector<TileKey> keys = choice_.stale;
    std::erase_if(keys, [&](TileKey key) { return !snapshot_->covers(key.box()); });
    if (!is_outdated_ && !keys.empty()) request(std::move(keys), false);
  } else if (std::exchange(is_outdated_, false)) {
    request(TileTree::roots_of(snapshot_->city().bounds()), true);
  } else if (!choice_.stale.empty()) {
    // All at once, so that an edit never shows in half.
    request(choice_.stale, false);
  } else if (!choice_.missing.empty()) {
    const int count = std::min(count_of(choice_.missing), std::max(16, 4 * QThread::idealThreadCount()));
    request({choice_.missing.begin(), choice_.missing.begin() + count}, false);
  }
  return choice_;
}

void TileStream::request(std::vector<TileKey> keys, bool afresh) {
  const auto is_spent = [&] {
    return palette_->is_crowded() || !have_same_materials(mesher_->book().looks(), looks_in_view(*snapshot_));
  };
  if (!palette_ || (afresh && is_spent())) {
    mesher_ = std::make_shared<const Mesher>(looks_in_view(*snapshot_));
    palette_ = std::make_shared<Palette>(most_layers_);
  }
  if (afresh) cache_ = std::make_shared<PatchCache>(kCacheBytes);
  // The palette counts on each batch being delivered, so none is cancelled.
  worker_.run([this, keys = std::move(keys), afresh, snapshot = snapshot_, mesher = mesher_, palette = palette_,
               cache = cache_, layers = layers_,
               spoilt = std::exchange(meanwhile_, {})](const std::atomic<bool>& stop) -> Worker::Finish {
    Context context(0, until(stop));
    cache->spoil(spoilt, snapshot->city().bounds());
    return [=, this,
            batch = std::make_shared<const TileBatch>(
                mesh_tiles(keys, *snapshot, *mesher, *palette, *cache, context, layers))] {
      if (palette == palette_) {
        if (afresh) tree_ = TileTree(snapshot->city().bounds());
        for (const TileMesh& mesh : batch->meshes) tree_.add(mesh);
        tree_.spoil(meanwhile_);
        deliveries_.push_back({afresh, {}, batch});
      }
      on_delivery_();
    };
  });
}

}  // namespace cardo::app
