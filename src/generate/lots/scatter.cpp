// Points are thrown at uneven distances along and back from the streets, and each gets the land nearest to it.
#include "base/lists.hpp"
#include "generate/lots/lost_land.hpp"
#include "generate/lots/lot_method.hpp"
#include "geometry/grids/blue_noise.hpp"
#include "geometry/partition/voronoi.hpp"
#include "geometry/tagged.hpp"
#include "model/derived/frontage.hpp"

namespace cardo {

Parcels scattered_lots(const TaggedPolygon& block, const LotRules& rules, Random random) {
  const double spacing = std::max(1.3 * rules.frontage, 16.0);
  const double reach = std::max(0.5 * rules.depth, 11.0);
  const Box box = bounds_of(block.rings[0]).grown(1);
  const std::vector<Polyline> streets = frontage_lines(block);
  std::vector<Vec2> sites;
  const auto throw_at = [&](Vec2 at, double room) {
    const auto crowds = [&](Vec2 site) { return distance(site, at) < room; };
    if (contains(block.rings, snap(at)) && std::ranges::none_of(sites, crowds)) sites.push_back(at);
  };
  for (const Polyline& street : streets) {
    const int count = ceil_to_int(4 * length_of(street) / spacing);
    for (int i = 0; i < count; ++i) {
      const Random draw = random.with(key_of(snap(street[0])), i);
      const Pose kerb = pose_at(street, length_of(street) * (i + draw.unit("along")) / count);
      const Vec2 at = kerb.offset(0, reach * (0.85 + 0.5 * rules.irregularity * draw.range("back", -1, 1)));
      if (distance_to_boundary(block.rings[0], at) > 0.55 * reach)
        throw_at(at, spacing * (0.85 + 0.5 * rules.irregularity * draw.unit("room")));
    }
  }
  if (sites.empty()) return {block};
  // Sites deep inside the block keep its middle as common ground.
  for (const Vec2 at : blue_noise(box, spacing, random)) {
    const auto is_near = [&](const Polyline& street) { return distance_to_line(street, at) < 3 * reach; };
    if (std::ranges::none_of(streets, is_near)) throw_at(at, spacing);
  }
  Parcels lots;
  for (const Convex& cell : voronoi_cells(sites, box, spacing))
    append(lots, parts_of(block, intersection(block.rings, {snap(cell)})));
  return with_lost_land(block, std::move(lots));
}

}  // namespace cardo
