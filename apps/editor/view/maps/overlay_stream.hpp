#pragma once

#include "document/viewpoint.hpp"
#include "session/drawing_aids.hpp"
#include "session/worker.hpp"
#include "view/maps/overlays.hpp"

namespace cardo::app {

/// Paints the overlays for the ground around the camera, in the background.
class OverlayStream {
 public:
  struct Sheet {
    QImage picture;  ///< Null if there is nothing to show.
    Box box;
  };

  explicit OverlayStream(std::function<void()> on_ready) : on_ready_(std::move(on_ready)) {}

  void follow(const SharedSnapshot& snapshot, const Viewpoint& viewpoint, int overlays,
              const std::shared_ptr<const Underlay>& underlay);
  /// Nothing if it is as it was.
  std::optional<Sheet> take() { return std::exchange(ready_, std::nullopt); }
  void forget() { asked_ = {}; }
  const std::vector<KeyLine>& key() const { return key_; }
  bool is_busy() const { return worker_.is_busy(); }

 private:
  std::function<void()> on_ready_;
  std::weak_ptr<const Snapshot> snapshot_;
  std::tuple<int, Vec2, Vec2> asked_;
  std::shared_ptr<const Underlay> underlay_;
  std::optional<Sheet> ready_;
  std::vector<KeyLine> key_;
  Worker worker_;
};

}  // namespace cardo::app
