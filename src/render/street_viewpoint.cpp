#include "render/street_viewpoint.hpp"

#include "base/lists.hpp"
#include "city/paving.hpp"
#include "scene/street_furniture.hpp"

namespace cardo {
namespace {

/// Best is a small junction beyond which the street runs straight on.
double junction_appeal(const Network& network, const Node& node, Vec2 heading) {
  double straightest = 0;
  double widths = 0;
  for (const Arm arm : node.arms) {
    straightest = std::max(straightest, dot(unit(pose_at(network.line_of(arm), 80).at - metres(node.at)), heading));
    widths += network.streets[arm.street].section.width;
  }
  return (node.arms.size() > 2 ? 1.5 : 0) + 1.5 * smoothstep(0.93, 1, straightest) - 0.1 * std::max(0.0, widths - 68);
}

/// From 0 to 1: how much of the way ahead has town on both sides, rather than water or park.
double enclosure(const City& city, const Pose& at) {
  double share = 0;
  for (const double ahead : {0.0, 35.0, 70.0, 105.0}) {
    for (const double left : {-25.0, 25.0}) {
      const Vec2 place = at.offset(ahead, left);

      const bool built = city.terrain.shore.at(place) > 30 && city.districts.zone_at(place) <= Zone::Mixed &&
                         !city.districts.in_park(place, 40);
      share += built ? 1.0 / 8 : 0;
    }
  }
  return share;
}

double appeal(const City& city, const Street& street, const Pose& at, Vec2 sun) {
  const Vec2 to_centre = city.districts.sites.centre - at.at;
  // With the sun behind the left shoulder, the road and the near side are lit.
  const double sunlit = smoothstep(0.3, 0.98, dot(turned(-sun, direction_at(0.25)), at.heading));
  const double importance = std::array{2.6, 2.2, 0.0}[static_cast<int>(street.kind)];
  return importance + 3 * sunlit + 1.8 * dot(unit(to_centre), at.heading) - std::abs(length(to_centre) - 290) / 200 +
         4 * enclosure(city, at) - 12 * city.terrain.slope_at(at.at);
}

}  // namespace

std::optional<Pose> street_viewpoint(const City& city, Vec2 sun) {
  const Network& network = city.network;
  const Survey survey(city);
  const Paving& paving = survey.paving();
  std::optional<Pose> best;
  double highest = -kInfinity;
  for (int i = 0; i < 2 * count_of(network.streets); ++i) {
    const Arm arm{i / 2, i % 2 == 1};
    const Street& street = network.streets[arm.street];
    const Polyline line = network.line_of(arm);
    const double start = paving.reach[arm.street][i % 2];
    const double end = length_of(line) - paving.reach[arm.street][1 - i % 2];
    const std::vector<double> stations = kerb_stations(start, end);
    // Just past a tree, so that the next thing on the kerb is a lamp, which hides little.
    const double station = stations.size() < 2 ? start : stations[(stations.size() - 2) / 3 * 3] + 0.8;
    const Pose at = pose_at(line, station);
    const auto blocks_view = [&](const Pose& car) { return distance(car.at, at.offset(5, 0)) < 10; };
    const double score = appeal(city, street, at, sun) -
                         (std::ranges::any_of(parked_cars(arm, survey), blocks_view) ? 2.5 : 0) -
                         std::abs(end - station - 30) / 15 - (stations.size() < 2 ? 3 : 0) +
                         junction_appeal(network, network.nodes[network.end_of(arm)], at.heading);
    if (score <= highest) continue;
    highest = score;
    best = {at.offset(0, -street.section.carriageway / 2 - std::min(0.9, 0.5 * street.section.pavement())), at.heading};
  }
  return best;
}

}  // namespace cardo
