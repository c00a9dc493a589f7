#include "geometry/voronoi.hpp"

#include "base/lists.hpp"
#include "geometry/spatial_index.hpp"

namespace cardo {

std::vector<Convex> voronoi_cells(const std::vector<Vec2>& sites, const Box& box, double spacing) {
  SpatialIndex index(box, spacing);
  for (int i = 0; i < count_of(sites); ++i) index.insert(i, {sites[i], sites[i]});
  std::vector<Convex> cells;
  cells.reserve(sites.size());
  for (const Vec2 site : sites) {
    Convex cell = metres(ring_of(box));
    // Only a site within twice the distance of the furthest corner can cut the cell.
    double searched = 0;
    for (double reach = 2 * spacing; reach > searched;) {
      index.for_each_near(Box::around(site, reach), [&](int other) {
        const Vec2 away = site - sites[other];
        if (length(away) > searched && length(away) <= reach)
          cell = keep_beyond(cell, away, dot(away, site - away / 2.0));
      });
      searched = reach;
      double furthest = 0;
      for (const Vec2 corner : cell) furthest = std::max(furthest, distance(corner, site));
      reach = std::min(2 * furthest, 2 * searched);
    }
    cells.push_back(std::move(cell));
  }
  return cells;
}

}  // namespace cardo
