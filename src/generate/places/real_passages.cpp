#include "generate/places/real_passages.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/street_tags.hpp"
#include "geometry/carving.hpp"
#include "model/derived/paving.hpp"
#include "model/derived/tunnel_steps.hpp"

namespace cardo {
namespace {

/// Metres from the paving to a passage's wall, so that a walker on the narrowest pavement clears it.
constexpr double kWallGap = 0.3;

/// An end at a wall runs on, to clear a wall that it meets at a slant. One deep inside is rounded, to join the next.
Region corridor_of(Street street, const Polygon& footprint) {
  Region corridor;
  const double width = street.section.width + 2 * kWallGap;
  for (int end = 0; end < 2; ++end) {
    const Vec2 last = metres(street.points.back());
    const auto is_near = [&](const Ring& ring) { return distance_to_boundary(ring, last) < 2; };
    if (contains(footprint, snap(last)) && std::ranges::none_of(footprint, is_near)) {
      corridor.push_back(snap(circle(last, width / 2, 12)));
    } else {
      const Vec2 onward = unit(last - metres(street.points[street.points.size() - 2]));
      street.points.push_back(snap(last + onward * std::max(3.0, width)));
    }
    std::ranges::reverse(street.points);
  }
  corridor.push_back(paving_of(street, kWallGap));
  return corridor;
}

}  // namespace

CoveredWays::CoveredWays(const Place& place, const City& city, const Ground& ground) : pavings_(city.bounds()) {
  for (const Street& street : city.network.streets) {
    if (street.storey == Storey::Tunnel) add_cuttings(street, ground);
  }
  for (const MappedLine& road : place.roads) {
    const std::optional<double> headroom = headroom_in(*road.source);
    if (!headroom) continue;
    Street street = street_like(*road.source, city.districts->in_town(halfway_along(road.line).at));
    street.points = snap(runs_backwards(*road.source) ? reversed(road.line) : road.line);
    if (street.storey != Storey::Ground || street.bridge || street.points.size() < 2) continue;
    add({std::move(street), *headroom});
  }
}

void CoveredWays::add(Way way) {
  pavings_.add({paving_of(way.street)});
  ways_.push_back(std::move(way));
}

void CoveredWays::add_cuttings(const Street& tunnel, const Ground& ground) {
  const TunnelSteps steps(Roadbed(tunnel), ground);
  Way way{tunnel};
  way.street.points.clear();
  for (int i = 1; i <= count_of(steps.line); ++i) {
    if (i < count_of(steps.line) && steps.lacks_room(i)) {
      if (way.street.points.empty()) way.street.points.push_back(snap(steps.line[i - 1]));
      way.street.points.push_back(snap(steps.line[i]));
      way.headroom = std::max(way.headroom, round_to_mm(steps.headroom - std::max(0.0, steps.depth_of(i))));
    } else if (!way.street.points.empty()) {
      add(way);
      way.street.points.clear();
      way.headroom = 0;
    }
  }
}

std::vector<Passage> CoveredWays::passages_through(const Polygon& footprint) const {
  const Box box = bounds_of(footprint[0]);
  std::vector<std::pair<Region, double>> corridors;
  Region all;
  for (const int index : pavings_.near(box)) {
    const Region paving = intersection(pavings_.part(index, box), footprint);
    if (offset(paving, -0.1).empty()) continue;
    // Where it runs on, it must not notch another wing.
    Region corridor;
    for (const Polygon& piece :
         nest_rings(intersection(corridor_of(ways_[index].street, footprint), offset(footprint, 0.5)))) {
      if (!intersection(piece, paving).empty()) append(corridor, piece);
    }
    append(all, corridor);
    corridors.emplace_back(std::move(corridor), ways_[index].headroom);
  }
  if (all.empty()) return {};
  // A road and the paths beside it share one opening.
  constexpr double kThinnestWall = 0.5;
  const Region merged = offset(offset(difference(all, {}), kThinnestWall / 2), -kThinnestWall / 2);
  std::vector<Passage> passages;
  for (Polygon& outline : polygons_of(without_slivers(merged, 0.05))) {
    Passage passage{std::move(outline), 2};
    for (const auto& [corridor, headroom] : corridors) {
      if (!intersection(corridor, passage.outline).empty()) passage.headroom = std::max(passage.headroom, headroom);
    }
    passages.push_back(std::move(passage));
  }
  return passages;
}

}  // namespace cardo
