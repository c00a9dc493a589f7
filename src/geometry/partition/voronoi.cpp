#include "geometry/partition/voronoi.hpp"

#include "base/lists.hpp"
#include "geometry/grids/spatial_index.hpp"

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

std::vector<std::pair<int, int>> gabriel_graph(const std::vector<Vec2>& sites, double longest) {
  std::vector<std::pair<int, int>> pairs;
  if (sites.empty()) return pairs;
  SpatialIndex index(bounds_of(sites), longest);
  for (int i = 0; i < count_of(sites); ++i) index.insert(i, {sites[i], sites[i]});
  for (int i = 0; i < count_of(sites); ++i) {
    const std::vector<int> near = index.items_near(Box::around(sites[i], longest));
    for (const int k : near) {
      const double radius = distance(sites[i], sites[k]) / 2;
      const auto is_between = [&](int other) {
        return distance(sites[other], mix(sites[i], sites[k], 0.5)) < radius - 1;
      };
      if (k > i && 2 * radius < longest && std::ranges::none_of(near, is_between)) pairs.emplace_back(i, k);
    }
  }
  return pairs;
}

}  // namespace cardo
