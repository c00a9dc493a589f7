#include "detail/streets/road_level.hpp"

#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {

double road_level(Vec2 at, std::span<const int> streets, const Network& network, const Ground& ground) {
  const auto is_on_ground = [&](int street) { return network.streets[street].storey == Storey::Ground; };
  std::optional<double> level;
  double least = kInfinity;
  for (const int index : std::ranges::all_of(streets, is_on_ground) ? std::span<const int>() : streets) {
    const Street& street = network.streets[index];
    for (int i = 1; i < count_of(street.points); ++i) {
      const Vec2 from = metres(street.points[i - 1]);
      const double share = nearest_share(at, from, metres(street.points[i]));
      const double gap = squared_length(mix(from, metres(street.points[i]), share) - at);
      if (gap >= least) continue;
      least = gap;
      level = mix(street.heights[i - 1], street.heights[i], share) +
              (street.storey == Storey::Raised ? deck_lift(street) : 0);
      if (is_on_ground(index)) level.reset();
    }
  }
  return level ? *level : ground.height_at(at) - Ground::kKerb;
}

}  // namespace cardo
