#include "detail/transport/motorway_furniture.hpp"

#include "base/lists.hpp"

namespace cardo {

std::vector<Barrier> barriers_of(int street_index, const CityDetail& detail) {
  constexpr double kFromJunction = 7;
  const Network& network = detail.city.network;
  const Street& street = network.streets[street_index];
  const Roadbed bed(street);
  const Polyline line = metres(street.points);
  const std::vector<double> stations = stations_of(line);
  const std::vector<Roadbed> near = detail.index.roadbeds_near(bounds_of(line).grown(street.section.width));
  const auto open_end = [&](Arm arm) {
    return detail.junctions.reach_of(arm) > 0 ? detail.junctions.reach_of(arm) + kFromJunction : -1;
  };
  const Interval along{open_end({street_index, false}), stations.back() - open_end({street_index, true})};
  std::vector<Barrier> barriers;
  for (const int side : {-1, 1}) {
    const Polyline edge = mitred(line, side * (street.section.width / 2 - Section::kRim / 2));
    for (int i = 1; i < count_of(line); ++i) {
      const auto is_open = [&](int point) {
        return is_shared(bed, edge[point], street.heights[point], near, Section::kRim + 0.2);
      };
      const Vec2 middle = mix(edge[i - 1], edge[i], 0.5);
      if (stations[i - 1] < along.low || stations[i] > along.high ||
          is_shared(bed, middle, street.heights[i], near, 0.3) || (street.ramp && (is_open(i - 1) || is_open(i))))
        continue;
      const Vec2 behind = middle + (edge[i] - line[i]) * (45 / distance(edge[i], line[i]));
      const Zone zone = detail.city.districts->zone_at(behind);
      const bool shields_homes = side < 0 && !street.ramp && street.storey != Storey::Tunnel &&
                                 (zone == Zone::Residential || zone == Zone::Mixed) &&
                                 detail.city.terrain->waterfront.at(middle) > 60 &&
                                 street.heights[i] > detail.city.terrain->height.at(behind) - 4 &&
                                 std::ranges::none_of(detail.city.transport->interchanges, [&](const Interchange& own) {
                                   return distance(own.at.at, middle) < (own.joins_motorways() ? 480 : 260);
                                 });
      const bool is_rigid = street.storey != Storey::Ground || (side > 0 && !street.ramp);
      const Barrier::Kind plain = is_rigid ? Barrier::Kind::Concrete : Barrier::Kind::GuardRail;
      const Barrier::Kind kind = shields_homes ? Barrier::Kind::NoiseWall : plain;
      if (barriers.empty() || barriers.back().side != side || barriers.back().kind != kind ||
          barriers.back().last != i - 1)
        barriers.push_back({kind, side, i - 1});
      barriers.back().last = i;
    }
  }
  return barriers;
}

std::vector<Prop> motorway_lamps(int street_index, const CityDetail& detail) {
  constexpr double kSpacing = 44;
  constexpr double kHeight = 11;
  const Street& street = detail.city.network.streets[street_index];
  const Polyline line = metres(street.points);
  const std::vector<double> stations = stations_of(line);
  const std::vector<Barrier> barriers =
      street.storey == Storey::Tunnel ? std::vector<Barrier>() : barriers_of(street_index, detail);
  const int count = round_to_int(stations.back() / kSpacing);
  std::vector<Prop> lamps;
  for (int i = 0; i < count; ++i) {
    const double station = stations.back() * (i + 0.5) / count;
    const Pose centre = pose_at(line, station);
    const Pose at{centre.offset(0, Section::kRim / 2 - street.section.width / 2), centre.heading};
    const double level = Roadbed(street).nearest_to(centre.at).level;
    const auto holds = [&](const Barrier& barrier) {
      return barrier.side < 0 && stations[barrier.first] < station && station < stations[barrier.last];
    };
    const auto is_overhead = [&](const Roadbed& other) {
      const Roadbed::Nearest nearest = other.nearest_to(at.at);
      return nearest.gap < 4 && nearest.level > level + 2 && nearest.level < level + kHeight + 3;
    };
    if ((street.ramp || detail.city.districts->rank.at(at.at) < 1.2) && std::ranges::any_of(barriers, holds) &&
        std::ranges::none_of(detail.index.roadbeds_near(Box::around(at.at, 4)), is_overhead))
      lamps.push_back({PropKind::Lamp, at, level, kHeight});
  }
  return lamps;
}

std::optional<Gantry> gantry_of(int street_index, const CityDetail& detail) {
  const Network& network = detail.city.network;
  const Street& street = network.streets[street_index];
  const Arm arm{street_index, detail.junctions.keeps_left()};
  const Polyline line = network.line_of(arm);
  if (street.ramp || street.storey == Storey::Tunnel) return std::nullopt;
  for (const Arm other : network.nodes[network.end_of(arm)].arms) {
    if (!network.streets[other.street].ramp || other.backwards != arm.backwards) continue;
    for (const double before : {45.0, 85.0, 12.0}) {
      const Pose at = pose_at(line, std::max(4.0, length_of(line) - before));
      const double level = Roadbed(street).nearest_to(at.at).level;
      const auto is_overhead = [&](const Roadbed& bed) {
        return bed.nearest_to(at.at).gap < 14 && bed.nearest_to(at.at).level > level + 2;
      };
      if (std::ranges::none_of(detail.index.roadbeds_near(Box::around(at.at, 14)), is_overhead))
        return Gantry{at,
                      level,
                      street.section.width / 2,
                      arm.backwards ? 1 : -1,
                      street.name,
                      network.streets[other.street].name};
    }
  }
  return std::nullopt;
}

}  // namespace cardo
