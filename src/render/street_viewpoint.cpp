#include "render/street_viewpoint.hpp"

#include "base/lists.hpp"
#include "detail/streets/street_furniture.hpp"
#include "model/derived/paving.hpp"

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

/// The district that gives the town its character: the first that holds a fair share of its ground floors.
int showpiece_of(const City& city) {
  std::vector<double> areas(city.districts->list.size());
  double total = 0;
  for (const Building& building : city.buildings) {
    areas[building.district] += area_of(building.footprint);
    total += area_of(building.footprint);
  }
  const auto found = std::ranges::find_if(areas, [&](double area) { return area > 0.07 * total; });
  return found == areas.end() ? 0 : static_cast<int>(found - areas.begin());
}

class Critic {
 public:
  Critic(const CityIndex& index, const Obstacles& obstacles, glm::dvec3 sun)
      : index_(&index),
        obstacles_(&obstacles),
        city_(&index.city()),
        sun_(unit(Vec2(sun))),
        sun_slope_(sun.z / std::max(0.01, length(Vec2(sun)))),
        showpiece_(showpiece_of(*city_)) {}

  double appeal(const Street& street, const Pose& at) const {
    // With the sun behind the left shoulder, the road and the near side are lit.
    const double facing = smoothstep(0.3, 0.98, dot(turned(-sun_, direction_at(0.25)), at.heading));
    const double common = 3 * facing + 3 * sunshine(street, at) + 9 * square(enclosure(street, at)) -
                          12 * city_->terrain->slope_at(at.at);
    const int kind = static_cast<int>(street.kind);
    const Zone zone = city_->districts->list[showpiece_].zone;
    if (zone >= Zone::Residential) return common + std::array{0.0, 2.5, 1.5}[kind];
    const Vec2 to_centre = city_->districts->sites.centre - at.at;
    return common + std::array{zone == Zone::Commercial ? 4.5 : 2.6, 2.2, 0.0}[kind] +
           1.8 * dot(unit(to_centre), at.heading) - std::abs(length(to_centre) - 290) / 200;
  }

 private:
  /// From 0 to 1: how much of the way ahead is lined with buildings, those of other districts counting for less.
  double enclosure(const Street& street, const Pose& at) const {
    double share = 0;
    for (const double ahead : {5.0, 20.0, 40.0, 65.0, 95.0}) {
      for (const double side : {-1.0, 1.0}) {
        const Vec2 beside = at.offset(ahead, side * (street.section.width / 2 + 8));
        if (street.imported && obstacles_->is_built_on(beside, 0.1)) {
          share += 0.1;
          continue;
        }
        const int lot = index_->lot_at(beside);
        const Building* building = lot < 0 ? nullptr : index_->building_on(lot);
        if (building != nullptr || (lot >= 0 && city_->lots[lot].use == Use::Grass))
          share += city_->blocks[city_->lots[lot].block].district == showpiece_ && !is_civic(city_->lots[lot].use)
                       ? 0.1
                       : 0.04;
      }
    }
    return share;
  }

  /// From 0 to 1: how much of the near pavement ahead is out of the buildings' shadows.
  double sunshine(const Street& street, const Pose& at) const {
    double share = 0;
    for (const double ahead : {8.0, 25.0, 50.0}) {
      const Vec2 place = at.offset(ahead, -street.section.width / 2 + 1);
      bool lit = true;
      for (int step = 1; lit && step <= 20; ++step) {
        const double run = 8.0 * step;
        const int lot = index_->lot_at(place + sun_ * run);
        lit =
            lot < 0 || index_->building_on(lot) == nullptr || index_->building_on(lot)->height() < 3 + run * sun_slope_;
      }
      share += lit ? 1.0 / 3 : 0;
    }
    return share;
  }

  const CityIndex* index_;
  const Obstacles* obstacles_;
  const City* city_;
  Vec2 sun_;
  double sun_slope_;
  int showpiece_;
};

}  // namespace

std::optional<Pose> street_viewpoint(const City& city, glm::dvec3 sun) {
  const Network& network = city.network;
  const CityIndex index(city);
  const Ground ground(city);
  const Obstacles obstacles(index, ground);
  const Junctions junctions(city);
  const Critic critic(index, obstacles, sun);

  std::optional<Pose> best;
  double highest = -kInfinity;
  for (int i = 0; i < 2 * count_of(network.streets); ++i) {
    const Arm arm{i / 2, i % 2 == 1};
    const Street& street = network.streets[arm.street];
    if (street.kind > StreetClass::Local || street.storey != Storey::Ground) continue;
    const Polyline line = network.line_of(arm);
    const double start = junctions.reach_of(arm);
    const double end = length_of(line) - junctions.reach_of(arm.reversed());
    const std::vector<double> stations = kerb_stations(start, end);
    // Just past a tree, so that the next thing on the kerb is a lamp, which hides little.
    const double station = stations.size() < 2 ? start : stations[(stations.size() - 2) / 3 * 3] + 0.8;
    const Pose at = pose_at(line, station);
    const auto blocks_view = [&](const Pose& car) { return distance(car.at, at.offset(5, 0)) < 10; };
    const double score = critic.appeal(street, at) -
                         (std::ranges::any_of(parked_cars(arm, junctions), blocks_view) ? 2.5 : 0) -
                         std::abs(end - station - 30) / 15 - (stations.size() < 2 ? 3 : 0) +
                         junction_appeal(network, network.nodes[network.end_of(arm)], at.heading);
    if (score <= highest) continue;
    highest = score;
    best = {at.offset(0, -street.section.carriageway / 2 - std::min(0.9, 0.5 * street.section.pavement())), at.heading};
  }
  return best;
}

}  // namespace cardo
