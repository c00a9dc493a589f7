#include "document/snapping.hpp"

#include <fmt/format.h>
#include "base/lists.hpp"
#include "document/picking.hpp"

namespace cardo::app {
namespace {

std::optional<Vec2> thing_near(Vec2 place, double reach, const Snapshot& snapshot) {
  const City& city = snapshot.city();
  if (const int node = node_near(snapshot, place, std::max(6.0, 1.4 * reach)); node >= 0)
    return metres(city.network.nodes[node].at);
  std::optional<Vec2> found;
  const auto try_corners = [&](const std::vector<Point>& corners) {
    for (const Vec2 corner : metres(corners)) {
      if (distance(corner, place) < (found ? distance(*found, place) : reach / 2)) found = corner;
    }
  };
  for (const int building : snapshot.detail().index.buildings_near(Box::around(place, reach)))
    try_corners(city.buildings[building].footprint[0]);
  for (const Marker& marker : city.placements->markers) try_corners(marker.points);
  const int street = street_near(snapshot, place, 0);
  if (found || street < 0) return found;
  const Polyline line = metres(city.network.streets[street].points);
  const Vec2 middle = pose_at(line, nearest_station(line, place)).at;
  return distance(middle, place) < reach ? std::optional(middle) : std::nullopt;
}

double to_step(double value, double step) { return step > 0 ? std::round(value / step) * step : value; }

Vec2 last_heading_of(const Polyline& line) {
  return line.size() < 2 ? Vec2(1, 0) : unit(line.back() - line[line.size() - 2]);
}

}  // namespace

Vec2 snapped(Vec2 place, const Polyline& drawn, const Snapping& snapping, double reach, const Snapshot& snapshot) {
  if (drawn.size() > 2 && distance(drawn[0], place) < reach) return drawn[0];
  if (const std::optional<Vec2> thing = snapping.to_things ? thing_near(place, reach, snapshot) : std::nullopt)
    return *thing;
  if (snapping.angles == 0 || drawn.empty()) return {to_step(place.x, snapping.grid), to_step(place.y, snapping.grid)};
  const Vec2 way = place - drawn.back();
  const Vec2 heading = last_heading_of(drawn);
  const Vec2 turn = direction_at(to_step(angle_between(heading, way), radians(snapping.angles)));
  return drawn.back() + turned(heading, turn) * to_step(length(way), snapping.grid);
}

std::string measures_of(const Polyline& line, const Snapshot& snapshot) {
  const Polyline before(line.begin(), line.end() - 1);
  const Vec2 way = line.back() - before.back();
  const double rise = snapshot.height_at(line.back()) - snapshot.height_at(before.back());
  std::string text = fmt::format("{:.1f} m   {}°   grade {:.1f}%", length(way),
                                 round_to_int(angle_between(last_heading_of(before), way) / radians(1)),
                                 100 * std::abs(rise) / std::max(0.01, length(way)));
  if (line.size() > 2) text += fmt::format("\n{:.1f} m in all", length_of(line));
  return text;
}

}  // namespace cardo::app
