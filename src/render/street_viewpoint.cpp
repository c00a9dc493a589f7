#include "render/street_viewpoint.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "detail/fixtures.hpp"
#include "detail/streets/kerbside.hpp"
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

struct Candidate {
  Arm arm;
  double station;
  double score;
};

/// How much of a view is hidden by what stands near its middle, or right before the eye.
double clutter(const Pose& view, const std::vector<std::pair<Vec2, double>>& things) {
  double sum = 0;
  for (const auto& [at, radius] : things) {
    const double ahead = dot(at - view.at, view.heading);
    if (ahead > -0.5 && distance(at, view.at) < 1 + radius) sum += 10;
    if (ahead < 0.2 || ahead > 22) continue;
    const double aside = std::max(0.0, std::abs(cross(view.heading, at - view.at)) - radius) / ahead;
    sum += smoothstep(0.3, 0.14, aside) * (22 - ahead) / 6 + (aside < 0.75 ? smoothstep(10, 3, ahead - radius) : 0);
  }
  return sum;
}

/// The clearest place near a candidate, on the pavement and looking a little across the road.
std::pair<Pose, double> clearest_near(const Candidate& candidate, const CityDetail& detail) {
  const Kerbside side(candidate.arm, detail.junctions);
  Fixtures fixtures;
  const Box box = Box::around(pose_at(side.line, candidate.station).at, 35);
  for (const int street : detail.index.streets_near(box)) fixtures.add_street(street, box, detail);
  std::vector<std::pair<Vec2, double>> things;
  things.reserve(fixtures.plants.size() + fixtures.props.size());
  for (const Plant& tree : fixtures.plants) things.emplace_back(tree.foot, 0.2);
  for (const Prop& prop : fixtures.props) {
    if (bulk_of(prop).height > 1.9) things.emplace_back(prop.at.at, bulk_of(prop).half.y);
  }
  std::pair<Pose, double> best{{}, kInfinity};
  for (int step = -6; step <= 6; ++step) {
    for (const double share : {0.5, 0.2}) {
      Pose view = side.beside_kerb(std::clamp(candidate.station + 1.5 * step, side.from, std::max(side.from, side.to)),
                                   share * side.pavement);
      view.heading = turned(view.heading, direction_at(0.32));
      const double hidden = clutter(view, things) + 0.02 * std::abs(step) + 0.2 * (0.5 - share);
      if (hidden < best.second) best = {view, hidden};
    }
  }
  return best;
}

}  // namespace

std::optional<Pose> street_viewpoint(const City& city, glm::dvec3 sun) {
  constexpr std::size_t kFinalists = 24;
  const Network& network = city.network;
  const CityDetail detail(city);
  const Critic critic(detail.index, detail.obstacles, sun);

  std::vector<Candidate> candidates;
  for (int i = 0; i < 2 * count_of(network.streets); ++i) {
    const Arm arm{i / 2, i % 2 == 1};
    const Street& street = network.streets[arm.street];
    if (street.kind > StreetClass::Local || street.storey != Storey::Ground) continue;
    const Kerbside side(arm, detail.junctions);
    const double station = std::max(side.from, side.to - 48);
    const Pose at = pose_at(side.line, station);
    candidates.push_back({arm, station,
                          critic.appeal(street, at) - std::abs(side.to - station - 48) / 12 +
                              junction_appeal(network, network.nodes[network.end_of(arm)], at.heading)});
  }
  sort_by(candidates, [](const Candidate& candidate) { return -candidate.score; });
  candidates.resize(std::min(kFinalists, candidates.size()));
  std::optional<Pose> best;
  double highest = -kInfinity;
  for (const Candidate& candidate : candidates) {
    const auto [view, hidden] = clearest_near(candidate, detail);
    if (candidate.score - 4 * hidden <= highest) continue;
    highest = candidate.score - 4 * hidden;
    best = view;
  }
  return best;
}

}  // namespace cardo
