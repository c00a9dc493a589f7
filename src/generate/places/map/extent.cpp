#include "generate/places/map/extent.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/lists.hpp"
#include "generate/places/map/kinds.hpp"
#include "generate/places/map/outlines.hpp"
#include "geometry/globe.hpp"

namespace cardo {
namespace {

/// About 15 m, so that no wall stands on the edge.
constexpr double kMarginDegrees = 0.00015;
constexpr double kSmallestMapDegrees = 0.0009;

bool has_area(const Box& box) { return box.size().x > 0 && box.size().y > 0; }

/// An extract holds each street that enters its box, however far that then trails. So the town is the buildings if
/// most streets come among them. Otherwise it is grown to reach every street, and to hold those that end near by.
Box town_of(const Box& buildings, const std::vector<const Polyline*>& roads) {
  Box built = buildings.grown(kMarginDegrees);
  built.include(Box::around(built.centre(), kSmallestMapDegrees / 2));
  const auto is_among_buildings = [&](const Polyline* road) { return !runs_inside(*road, built).empty(); };
  if (2 * std::ranges::count_if(roads, is_among_buildings) >= std::ssize(roads)) return buildings;
  Box reached = buildings;
  for (const Polyline* road : roads)
    reached.include(std::ranges::min(*road, {}, [&](Vec2 at) { return buildings.gap_to({at, at}); }));
  const Box near = reached.grown(std::max(reached.size().x, reached.size().y));
  for (const Polyline* road : roads) {
    if (const Box box = bounds_of(*road); near.holds(box)) reached.include(box);
  }
  return reached;
}

/// `is_cropped` is whether the user says which part is wanted, so that every street is on offer.
Box extent_of_contents(const RealMap& map, bool is_cropped) {
  Box buildings;
  Box others;
  std::vector<const Polyline*> roads;
  for (const MapFeature& feature : map.features) {
    if (is_traffic_rule(feature)) continue;
    for (const Polyline& line : feature.lines) {
      (is_building(feature) ? buildings : others).include(bounds_of(line));
      if (is_road(feature) && line.size() > 1) roads.push_back(&line);
    }
  }
  if (std::max(buildings.size().x, others.size().x) < 0)
    throw InputError("osm.file has no streets, buildings or land in it");
  if (buildings.size().x < 0) return others.grown(kMarginDegrees);
  if (!is_cropped) return town_of(buildings, roads).grown(kMarginDegrees);
  Box all = buildings.grown(kMarginDegrees);
  for (const Polyline* road : roads) all.include(bounds_of(*road));
  return all;
}

}  // namespace

bool has_bounds(const RealMap& map) { return map.bounds && has_area(*map.bounds) && map.bounds->size().x < 90; }

Box extent_of(const RealMap& map, const OsmSettings& settings) {
  const std::vector<Coordinates>& corners = settings.box.points;
  const Box extent = map.bounds && has_bounds(map) ? *map.bounds : extent_of_contents(map, !corners.empty());
  if (corners.empty()) return extent;
  if (corners.size() != 2) throw InputError("osm.box is two opposite corners, each [longitude, latitude]");
  const Box box = Box::between({corners[0].x, corners[0].y}, {corners[1].x, corners[1].y});
  // The short way round comes first, which may be across the antimeridian.
  const double west = box.size().x > 180 ? box.high.x : box.low.x;
  const double east = box.size().x > 180 ? box.low.x + 360 : box.high.x;
  const double laps = 360 * std::round((extent.centre().x - (west + east) / 2) / 360);
  for (const Box& meant : {Box{{west + laps, box.low.y}, {east + laps, box.high.y}}, box}) {
    if (const Box common = meant.cut_to(extent); has_area(common)) return common;
  }
  throw InputError(
      fmt::format("osm.box is outside osm.file, which covers longitude {:.5f} to {:.5f} and latitude {:.5f} to {:.5f}, "
                  "in that order",
                  wrapped_longitude(extent.low.x), wrapped_longitude(extent.high.x), extent.low.y, extent.high.y));
}

}  // namespace cardo
