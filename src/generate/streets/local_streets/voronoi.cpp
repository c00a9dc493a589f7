// Streets on the borders of a Voronoi diagram, evened out by Lloyd's relaxation.
#include "geometry/partition/voronoi.hpp"

#include <deque>
#include <set>

#include <utility>
#include "base/lists.hpp"
#include "generate/streets/local_streets/plot.hpp"
#include "geometry/grids/spatial_index.hpp"

namespace cardo {
namespace {

/// The side of a square as large as the usual block.
constexpr double kBlockSide = 98;
/// Corners nearer together than this become one junction.
constexpr double kWeld = 27;

std::vector<Vec2> scatter_sites(const Plot& plot, const Box& box, double side) {
  const VoronoiSettings& settings = plot.style().voronoi;
  const bool grid = settings.sites == "jittered-grid";
  // Each square of a finer grid holds a site by chance.
  const double step = grid ? side : side / 3;
  std::vector<Vec2> sites;
  for (int row = floor_to_int(box.low.y / step); row * step < box.high.y; ++row) {
    for (int column = floor_to_int(box.low.x / step); column * step < box.high.x; ++column) {
      const Random draw = plot.random().with(column, row);
      const Vec2 stray = Vec2(draw.range("x", -0.5, 0.5), draw.range("y", -0.5, 0.5)) * (grid ? settings.jitter : 1);
      const Vec2 at = (Vec2(column, row) + 0.5 + stray) * step;
      const double people =
          settings.sites == "population" ? mix(1.6, 0.65, saturate(plot.city().districts->rank.at(at))) : 1;
      if (box.contains(at) && (grid || draw.chance("site", people / 9))) sites.push_back(at);
    }
  }
  return sites;
}

struct Diagram {
  std::vector<Vec2> corners;
  std::vector<std::set<int>> neighbours;
};

Diagram welded(const std::vector<Convex>& cells, const Box& box) {
  Diagram diagram;
  std::vector<Vec2> firsts;
  std::vector<int> counts;
  SpatialIndex index(box, 2 * kWeld);
  std::map<Point, int> known;
  const auto corner_at = [&](Vec2 at) {
    const auto [entry, is_new] = known.try_emplace(snap(at), -1);
    int& found = entry->second;
    if (!is_new) return found;
    index.for_each_near(Box::around(at, kWeld), [&](int i) {
      if (distance(firsts[i], at) < kWeld && (found < 0 || i < found)) found = i;
    });
    if (found < 0) {
      found = count_of(firsts);
      index.insert(found, {at, at});
      firsts.push_back(at);
      counts.push_back(0);
      diagram.corners.push_back(at);
      diagram.neighbours.emplace_back();
    }
    diagram.corners[found] = mix(diagram.corners[found], at, 1.0 / ++counts[found]);
    return found;
  };
  for (const Convex& cell : cells) {
    for (int i = 0; i < count_of(cell); ++i) {
      if (box.depth_of(mix(cell[i], cyclic(cell, i + 1), 0.5)) < 0.01) continue;
      const int from = corner_at(cell[i]);
      const int to = corner_at(cyclic(cell, i + 1));
      if (from == to) continue;
      diagram.neighbours[from].insert(to);
      diagram.neighbours[to].insert(from);
    }
  }
  return diagram;
}

/// Follows the borders outwards from one corner, from wherever the builder puts each next one.
void lay_from(int first, Diagram& diagram, Plot& plot) {
  constexpr double kOvershoot = 32;
  for (std::deque<int> open{first}; !open.empty(); open.pop_front()) {
    const int corner = open.front();
    for (const int next : std::exchange(diagram.neighbours[corner], {})) {
      const Pose start{diagram.corners[corner], unit(diagram.corners[next] - diagram.corners[corner])};
      Proposal proposal = plot.proposal({start.at, diagram.corners[next] + start.heading * kOvershoot}, kOvershoot);
      proposal.spacing = 0;
      proposal.parallel_spacing = 32;
      const Plot::Added added = plot.add(proposal);
      if (!added) continue;
      diagram.neighbours[next].erase(corner);
      if (added->joined) continue;
      diagram.corners[next] = plot.builder().position(added->end);
      open.push_back(next);
    }
  }
}

}  // namespace

void voronoi_streets(Plot& plot) {
  const std::vector<Vec2> places = plot.open_places();
  if (places.size() < 2) return;
  const double side = kBlockSide * plot.style().block_size;
  const Box box = bounds_of(places).grown(1.5 * side);
  std::vector<Vec2> sites = scatter_sites(plot, box, side);
  std::vector<Convex> cells = voronoi_cells(sites, box, side);
  for (int round = 0; round < plot.style().voronoi.relaxation; ++round) {
    for (int i = 0; i < count_of(sites); ++i) {
      if (area_of(cells[i]) > 1) sites[i] = centroid_of(snap(cells[i]));
    }
    cells = voronoi_cells(sites, box, side);
  }
  Diagram diagram = welded(cells, box);
  for (int corner = 0; corner < count_of(diagram.corners); ++corner) {
    const Vec2 at = diagram.corners[corner];
    if (!diagram.neighbours[corner].empty() && plot.wants_streets(at) && plot.holds(at))
      lay_from(corner, diagram, plot);
  }
  plot.open_onto_main_roads(side);
  plot.resolve_dead_ends(side);
}

}  // namespace cardo
