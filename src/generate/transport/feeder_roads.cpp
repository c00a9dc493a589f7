#include "generate/transport/feeder_roads.hpp"

#include "generate/transport/interchange_design.hpp"

namespace cardo {
namespace {

constexpr double kFeederReach = 165;

/// Its points, with the best first.
std::vector<std::pair<double, int>> feeder_sites(const Guideway& axis, const City& city) {
  std::vector<std::pair<double, int>> sites;
  for (int i = 0; i < axis.last(); i += 4) {
    const Pose middle = axis.pose(i);
    const Polyline line = resample({middle.offset(0, -kFeederReach), middle.offset(0, kFeederReach)}, 15);
    const auto is_open = [&](Vec2 at) { return city.terrain->shore.at(at) > 25 && city.bounds().depth_of(at) > 50; };
    const double fall = std::abs(city.terrain->height.at(line.front()) - city.terrain->height.at(line.back()));
    if (std::ranges::all_of(line, is_open))
      sites.emplace_back(fall + 6 * std::min(2.0, city.districts->rank.at(middle.at)), i);
  }
  std::ranges::sort(sites);
  return sites;
}

}  // namespace

std::vector<Polyline> feeder_roads(const Corridors& corridors, const City& city) {
  constexpr std::size_t kMostEach = 3;
  constexpr double kApart = 300;
  const InterchangeDesigner designer(corridors.ways, corridors.closed_land(), city);
  std::vector<Polyline> roads;
  for (int motorway = 0; motorway < count_of(corridors.axes); ++motorway) {
    const auto serves = [&](const PlannedInterchange& own) {
      return !own.site.joins_motorways() && own.motorways[0] == motorway;
    };
    if (std::ranges::any_of(corridors.interchanges, serves)) continue;
    const std::size_t enough = roads.size() + kMostEach;
    for (const auto& [cost, point] : feeder_sites(corridors.axes[motorway], city)) {
      const Pose middle = corridors.axes[motorway].pose(point);
      const Polyline road{middle.offset(0, -kFeederReach), middle.offset(0, kFeederReach)};
      const auto is_near = [&](const Polyline& other) { return distance_to_line(other, middle.at) < kApart; };
      const auto has_room = [&](int side) {
        return std::ranges::any_of(
            std::array{RampPair::Diamond, RampPair::FoldedAfter, RampPair::FoldedBefore}, [&](RampPair form) {
              return !designer.pair(2 * motorway + side, {middle.at, road[side]}, {}, form).empty();
            });
      };
      if (roads.size() < enough && std::ranges::none_of(roads, is_near) && has_room(0) && has_room(1))
        roads.push_back(road);
    }
  }
  return roads;
}

}  // namespace cardo
