#include "edit/stale_areas.hpp"

#include <map>

#include "edit/repair/street_graph.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/ground.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

constexpr int kLandGroups = kGroundGroup | kPlantingGroup;

Box box_of(Point from, Point to) { return Box::between(metres(from), metres(to)); }

/// Whether a lot looks the same whatever its id and outline, apart from the lines along its edges.
bool is_plain(const Lot& lot) { return is_wild(lot.use) || (lot.use == Use::Park && park_heart(lot).empty()); }

/// The edges that part it from other land.
std::vector<std::pair<Point, Point>> inner_lines(const Lot& lot, const Terrain& terrain) {
  std::vector<std::pair<Point, Point>> lines;
  for (int r = 0; r < count_of(lot.shape.rings); ++r) {
    const Ring& ring = lot.shape.rings[r];
    for (int i = 0; i < count_of(ring); ++i) {
      if (lot.shape.tags[r][i] == kNoFrontage && !terrain.is_edge(metres(ring[i]), metres(cyclic(ring, i + 1))))
        lines.emplace_back(ring[i], cyclic(ring, i + 1));
    }
  }
  return lines;
}

class StaleFinder {
 public:
  explicit StaleFinder(const Plan& plan) : plan_(&plan) {}

  void add_streets(const std::vector<int>& slots) {
    add_slopes(slots);
    std::vector<Point> nodes;
    std::array<std::vector<int>, 2> old_and_new;
    for (const int slot : slots) {
      add_markings(plan_->streets[slot], false);
      nodes.insert(nodes.end(), {plan_->streets[slot].points.front(), plan_->streets[slot].points.back()});
      old_and_new.at(plan_->streets.holds(slot) ? 1 : 0).push_back(slot);
    }
    for (const Point node : each_once(std::move(nodes)))
      add_node(node, arms_at(node, old_and_new[0]), arms_at(node, old_and_new[1]));
  }

  void add_blocks(const std::vector<int>& slots) {
    for (const int slot : slots) {
      const int now = plan_->blocks.find(plan_->blocks[slot].id);
      if (now >= 0 && plan_->blocks[now].district != plan_->blocks[slot].district)
        add_land(plan_->blocks[now].shape.rings);
    }
  }

  void add_lots(const std::vector<int>& slots) {
    /// The corners of a park's paths reach this far under the pavement.
    constexpr double kPathEnd = 2;
    std::vector<int> plain;
    for (const int slot : slots) {
      if (is_plain(plan_->lots[slot])) {
        plain.push_back(slot);
      } else {
        add_land(plan_->lots[slot].shape.rings, plan_->lots[slot].use == Use::Park ? kPathEnd : 1);
        add_doors(slot);
      }
    }
    std::map<std::pair<Point, Point>, int> park_lines;
    for (const int slot : plain) {
      const Lot& lot = plan_->lots[slot];
      if (lot.use != Use::Park) continue;
      for (const int other : plain) {
        if (is_wild(plan_->lots[other].use) && plan_->lots.holds(other) != plan_->lots.holds(slot))
          add_overlap(lot, plan_->lots[other]);
      }
      for (const auto& line : inner_lines(lot, plan_->working.terrain))
        park_lines[line] += plan_->lots.holds(slot) ? 1 : -1;
    }
    for (const auto& [line, count] : park_lines) {
      if (count != 0) add_line(metres(line.first), metres(line.second));
    }
  }

  void add_buildings(const std::vector<int>& slots) {
    /// A tree keeps this far from a building.
    constexpr double kCrown = 7.5;
    std::map<Id, std::vector<int>> versions;
    for (const int slot : slots) versions[plan_->buildings[slot].id].push_back(slot);
    const auto plan_of = [&](int slot) {
      const Building& building = plan_->buildings[slot];
      return std::tuple(std::tie(building.footprint, building.style, building.seed, building.masses, building.use),
                        plan_->buildings.parent(slot));
    };
    for (const auto& [id, own] : versions) {
      for (const int slot : own) {
        add_middle(centroid_of(plan_->buildings[slot].footprint[0]), kBuildingGroup);
        if (own.size() == 2 && plan_of(own[0]) == plan_of(own[1])) continue;
        areas_.push_back({plan_->buildings.box(slot), kCrown, kPlantingGroup});
        add_lots_beside(plan_->buildings.box(slot));
        const int lot = plan_->lots.find(plan_->buildings.parent(slot));
        add_land(lot >= 0 && is_built(plan_->lots[lot].use) ? plan_->lots[lot].shape.rings
                                                            : plan_->buildings[slot].footprint);
      }
    }
  }

  void add_repaint(const Box& area) {
    /// Biomes depend on slopes this far off.
    constexpr double kHillside = 35;
    add_ground(area.grown(kHillside), 0);
    for (const int slot : plan_->streets.near(area.grown(10))) add_markings(plan_->streets[slot], true);
  }

  /// A promenade's points are spaced evenly between its ends, so they all shift when the town's edge moves one.
  void add_promenades(const Box& area) {
    constexpr double kFromWater = 12;
    const City& city = plan_->working;
    if (city.terrain->waterfront.at(area.centre()) > length(area.size()) / 2 + kFromWater) return;
    for (const Polyline& shore : outlines_below(city.terrain->waterfront, kFromWater / 2)) {
      if (std::ranges::none_of(shore, [&](Vec2 at) { return area.grown(kFromWater).contains(at); })) continue;
      for (const Vec2 at : resample(shore, kFromWater / 2)) {
        if (city.districts->in_town(at)) areas_.push_back({{at, at}, kFromWater, kGroundGroup});
      }
    }
  }

  std::vector<StaleArea> areas() && {
    Box all;
    for (const StaleArea& slope : slopes_) all.include(slope.bounds());
    if (slopes_.empty()) return std::move(areas_);
    const auto has_moved = [&](const Box& box) {
      return std::ranges::any_of(slopes_, [&](const StaleArea& slope) { return slope.meets(box); });
    };
    for (const int slot : plan_->streets.near(all)) {
      if (has_moved(plan_->streets.box(slot))) add_middle(middle_of(plan_->streets[slot]), kFurnitureGroup);
    }
    for (const int slot : plan_->buildings.near(all)) {
      if (has_moved(plan_->buildings.box(slot)))
        add_middle(centroid_of(plan_->buildings[slot].footprint[0]), kBuildingGroup);
    }
    add_harbour();
    for (const StaleArea& slope : slopes_) {
      areas_.push_back(slope);
      // A piece of hedge belongs where its middle is, and stands on its ends.
      areas_.push_back({slope.core, slope.reach + kLongestHedge / 2, kPlantingGroup});
    }
    return std::move(areas_);
  }

 private:
  /// How a street leaves a node, as far as the junction's shape and markings can tell.
  using Departure = std::tuple<Point, double, double, StreetClass, std::vector<Point>>;

  /// Such a junction reaches far along its arms. Two that nearly coincide are one street, before and after.
  static bool has_sharp_corner(Point node, const std::vector<Departure>& arms) {
    const auto heading = [&](const Departure& arm) { return unit(metres(std::get<0>(arm)) - metres(node)); };
    return std::ranges::any_of(arms, [&](const Departure& first) {
      return std::ranges::any_of(arms, [&](const Departure& second) {
        const double cosine = dot(heading(first), heading(second));
        return cosine > 0.6 && cosine < 0.96;
      });
    });
  }

  void add_middle(Vec2 at, int groups) { areas_.push_back({{at, at}, 0.01, groups}); }

  /// Its jetties start from the bank, and stop short of streets over the water.
  void add_harbour() {
    const std::optional<Pose>& harbour = plan_->working.districts->sites.harbour;
    const auto is_in_its_way = [&](const StaleArea& slope) {
      const double radius = length(slope.core.size()) / 2 + slope.reach;
      return distance(slope.core.centre(), harbour->at) < radius + kHarbourReach &&
             plan_->working.terrain->shore.at(slope.core.centre()) < radius + 5;
    };
    if (harbour && std::ranges::any_of(slopes_, is_in_its_way)) add_middle(harbour->at, kFurnitureGroup);
  }

  /// Parking bays and hedges keep clear of the buildings next door too. A hedge that is cut short is spaced afresh.
  void add_lots_beside(const Box& building) {
    for (const int slot : plan_->lots.near(building.grown(3))) {
      const Lot& lot = plan_->lots[slot];
      if (is_car_park(lot)) add_land(lot.shape.rings);
      if (!is_built(lot.use)) continue;
      const Ring& ring = lot.shape.rings[0];
      for (int i = 0; i < count_of(ring); ++i) {
        const Box edge = box_of(ring[i], cyclic(ring, i + 1));
        if (lot.shape.tags[0][i] != kNoFrontage || edge.meets(building.grown(1)))
          areas_.push_back({edge, 1, kPlantingGroup});
      }
    }
  }

  /// Where a door is depends on the lot's edges.
  void add_doors(int lot) {
    for (const int slot : plan_->buildings.children_of(plan_->lots[lot].id, plan_->lots.box(lot)))
      add_middle(centroid_of(plan_->buildings[slot].footprint[0]), kBuildingGroup);
  }

  void add_line(Vec2 from, Vec2 to, double reach = 1) {
    const Polyline line = subdivide({from, to}, 8);
    for (int i = 1; i < count_of(line); ++i) areas_.push_back({Box::between(line[i - 1], line[i]), reach, kLandGroups});
  }

  void add_land(const Polygon& land, double reach = 1) {
    constexpr double kSpacing = 12;
    for (const Ring& ring : land) {
      for (int i = 0; i < count_of(ring); ++i) add_line(metres(ring[i]), metres(cyclic(ring, i + 1)), reach);
    }
    // A tile that no edge meets is wholly inside, and holds one of these.
    if (area_of(land) < 4 * kSpacing * kSpacing) return;
    for (const Vec2 at : grid_inside(land, kSpacing)) add_middle(at, kLandGroups);
  }

  void add_overlap(const Lot& first, const Lot& second) {
    for (const Polygon& part : nest_rings(without_slivers(intersection(first.shape.rings, second.shape.rings), 0.02)))
      add_land(part);
  }

  /// Where the ground's height has changed.
  void add_ground(const Box& core, double reach) {
    /// Normals and the slopes under cars are measured over this many metres.
    constexpr double kProbe = 2;
    slopes_.push_back({core, reach + kProbe, kLandGroups});
  }

  /// Of the segments that only the old streets or only the new ones have.
  void add_slopes(const std::vector<int>& slots) {
    std::map<std::tuple<Point, Point, double, double, double, int, double, double>, int> counts;
    for (const int slot : slots) {
      const Street& street = plan_->streets[slot];
      for (int i = 1; i < count_of(street.points); ++i) {
        counts[{street.points[i - 1], street.points[i], street.section.width, street.heights[i - 1], street.heights[i],
                street.walls.empty() ? 0 : street.walls[i - 1], street.section.carriageway, street.section.median}] +=
            plan_->streets.holds(slot) ? 1 : -1;
      }
    }
    for (const auto& [stretch, count] : counts) {
      if (count != 0)
        add_ground(box_of(std::get<0>(stretch), std::get<1>(stretch)), std::get<2>(stretch) / 2 + Ground::kSlopeWidth);
    }
  }

  /// Markings and furniture are spaced between a street's junctions. Far apart, they leave each other's paint alone.
  void add_markings(const Street& street, bool always) {
    constexpr double kFarApart = 45;
    add_middle(middle_of(street), kFurnitureGroup);
    if (!always && !has_lane_lines(street, plan_->working.districts) && length_of(metres(street.points)) > kFarApart)
      return;
    for (int i = 1; i < count_of(street.points); ++i)
      areas_.push_back(
          {box_of(street.points[i - 1], street.points[i]), street.section.carriageway / 2 + 1, kGroundGroup});
  }

  std::vector<Departure> arms_at(Point node, const std::vector<int>& slots) const {
    std::vector<Departure> arms;
    for (const int slot : slots) {
      const Street& street = plan_->streets[slot];
      if (std::ranges::count(ends_of(street), node) == 0) continue;
      std::vector<Point> start = snap(slice(line_from(street, node), 0, 40));
      const Point ahead = start.back();
      arms.emplace_back(ahead, street.section.width, street.section.carriageway, street.kind, std::move(start));
    }
    return each_once(std::move(arms));
  }

  /// `before` and `after` are only the arms that differ.
  void add_node(Point node, const std::vector<Departure>& before, const std::vector<Departure>& after) {
    if (before == after) return;
    const std::vector<int> arms = plan_->streets_at(node);
    double widest = 0;
    for (const Departure& arm : flatten(std::vector{before, after})) widest = std::max(widest, std::get<1>(arm));
    const bool sharp = has_sharp_corner(node, flatten(std::vector{before, arms_at(node, arms)}));
    for (const int arm : arms) {
      add_markings(plan_->streets[arm], sharp);
      widest = std::max(widest, plan_->streets[arm].section.width);
    }
    areas_.push_back({box_of(node, node), widest + 12, kGroundGroup});
    // The ground is level for a street's width beyond a dead end.
    if (arms.size() == 1 || arms.size() + before.size() - after.size() == 1)
      add_ground(box_of(node, node), 1.2 * widest + Ground::kSlopeWidth);
  }

  const Plan* plan_;
  std::vector<StaleArea> areas_;
  std::vector<StaleArea> slopes_;
};

}  // namespace

std::vector<StaleArea> stale_areas(const Plan& plan, const DifferingSlots& slots, std::size_t first_repaint) {
  StaleFinder finder(plan);
  finder.add_streets(slots.streets);
  finder.add_blocks(slots.blocks);
  finder.add_lots(slots.lots);
  finder.add_buildings(slots.buildings);
  for (std::size_t i = first_repaint; i < plan.repaints.size(); ++i) {
    if (plan.repaints[i].area.size().x > 0) finder.add_repaint(plan.repaints[i].area);
    if (plan.repaints[i].moves_town_edge) finder.add_promenades(plan.repaints[i].area);
  }
  return std::move(finder).areas();
}

}  // namespace cardo
