#include "detail/waterside.hpp"

#include "detail/lots/paths.hpp"

namespace cardo {

Waterside::Waterside(const City& city) {
  for (const Polygon& water : city.terrain->water) {
    for (const Ring& ring : water) shores.emplace_back(ring);
  }
  if (city.terrain->real) return;
  const auto in_town = [&](Vec2 at) {
    return city.districts->rank.at(at) < 0.85 && city.bounds().depth_of(at) > 10 && city.terrain->shore.at(at) > 2.5;
  };
  for (const Polyline& outline : outlines_below(city.terrain->waterfront, kPromenadeSetback)) {
    for (const Polyline& run : runs_where(outline, in_town, 200))
      promenades.emplace_back(snap(strip(smooth(resample(run, kPromenadeSpacing), 2), 0.7 * kPathWidth)));
  }
}

}  // namespace cardo
