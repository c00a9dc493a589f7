#pragma once

#include <functional>
#include <optional>

#include "document/viewpoint.hpp"
#include "gameplay/traffic/traffic.hpp"
#include "view/tiles/palette.hpp"
#include "view/traffic/traffic_frame.hpp"

namespace cardo::app {

/// Where a traffic lives: one city, or the endless world.
struct TrafficHome {
  /// The cities for a focus, given those of the last one.
  using Finder = std::function<Traffic::Cities(Vec2 centre, double radius, Traffic::Cities held, Context& context)>;

  Finder cities;
  Looks looks;
};

/// Steps the traffic round a camera, and makes the frames that show it. For one thread at a time.
class TrafficPlayer {
 public:
  explicit TrafficPlayer(int most_layers) : most_layers_(most_layers) {}

  /// The same agents carry on in another home. After it has thrown, the player is of no more use.
  TrafficFrame advance(const TrafficHome& home, const Viewpoint& viewpoint, double seconds, Context& context);

 private:
  /// What the renderer has been given.
  struct Supply {
    Supply(const Looks& looks, int most_layers) : mesher(looks), palette(most_layers) {}

    Mesher mesher;
    Palette palette;
    std::map<int, double> sizes;  ///< Of each model, in metres.
  };

  void add_new_models(TrafficFrame& frame, Context& context);
  /// Leaves out what would be under a pixel, which covers `pixel_angle` radians from `height` over the origin.
  void drop_specks(TrafficFrame& frame, double height, double pixel_angle) const;

  int most_layers_;
  Traffic traffic_{Headcount()};
  Traffic::Cities cities_;
  std::unique_ptr<Supply> supply_;
};

}  // namespace cardo::app
