#include "detail/waterside.hpp"

#include "detail/lots/paths.hpp"

namespace cardo {

Waterside::Waterside(const City& city) {
  for (const Polygon& water : city.terrain->water) {
    for (const Ring& ring : water) shores.emplace_back(ring);
  }
  if (city.terrain->real) return;
  const auto in_town = [&](Vec2 at) {
    return city.districts->rank.at(at) < kPromenadeRank && city.bounds().depth_of(at) > 10 &&
           city.terrain->shore.at(at) > 2.5;
  };
  for (const Polyline& outline : outlines_below(city.terrain->waterfront, kPromenadeSetback)) {
    for (const Polyline& run : runs_where(outline, in_town, 200)) {
      const Polyline line = smooth(resample(run, kPromenadeSpacing), 2);
      const Pose middle = halfway_along(line);
      const double to_water = city.terrain->shore.at(middle.offset(0, 2)) < city.terrain->shore.at(middle.at) ? 1 : -1;
      const double half = 0.7 * kPathWidth;
      promenades.emplace_back(snap(strip(line, half)));
      quays.emplace_back(snap(strip(offset(line, to_water * kPromenadeSetback), kPromenadeSetback - half + 0.2)));
    }
  }
}

}  // namespace cardo
