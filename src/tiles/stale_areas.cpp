#include "tiles/stale_areas.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "base/lists.hpp"
#include "detail/harbour.hpp"
#include "detail/lots/hedges.hpp"
#include "detail/lots/lot_props.hpp"
#include "detail/lots/paths.hpp"
#include "detail/lots/planting.hpp"
#include "detail/lots/yards.hpp"
#include "detail/placed.hpp"
#include "detail/quays.hpp"
#include "detail/streets/markings.hpp"
#include "detail/streets/road_surface.hpp"
#include "detail/streets/street_furniture.hpp"
#include "detail/streets/tunnel_course.hpp"
#include "detail/waterside.hpp"
#include "edit/repair/street_graph.hpp"
#include "geometry/carving.hpp"
#include "mesh/ground/ground_mesh.hpp"
#include "mesh/structures/retaining_walls.hpp"
#include "model/derived/biomes.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/ground.hpp"
#include "model/derived/paving.hpp"
#include "model/derived/piers.hpp"
#include "model/derived/roadbed.hpp"
#include "tiles/plan_rules.hpp"

namespace cardo {
namespace {

constexpr int kLandGroups = kGroundGroup | kPlantingGroup;
/// Metres that cover rounding to the grid, and an outline's mitred corners.
constexpr double kSlack = 0.5;
/// The furthest that a mesh measures the ground from where it is, but for hedges and parking bays.
constexpr double kGroundProbe = std::max({kNormalProbe, kGradeProbe, kFurnitureProbe, kWallBack}) + kSlack;
/// Metres that a lot's drives may lie outside it.
constexpr double kLotOverhang = std::max(kPathOverrun, kPropOverhang) + kSlack;

Box box_of(Point from, Point to) { return Box::between(metres(from), metres(to)); }

/// Whether a lot looks the same whatever its id and outline, apart from the lines along its edges.
bool is_plain(const Lot& lot) {
  return is_wild(lot.use) || (lot.use == Use::Park && area_of(lot.shape.rings) < kLeastFurnishedPark);
}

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
      add_markings(plan_->streets[slot], plan_->streets[slot].section.width, false);
      if (plan_->streets[slot].storey != Storey::Ground) add_structure(Roadbed(plan_->streets[slot]));
      nodes.insert(nodes.end(), {plan_->streets[slot].points.front(), plan_->streets[slot].points.back()});
      old_and_new.at(plan_->streets.holds(slot) ? 1 : 0).push_back(slot);
    }
    for (const Point node : each_once(std::move(nodes)))
      add_node(node, arms_at(node, old_and_new[0]), arms_at(node, old_and_new[1]));
  }

  void add_new_rules(const std::vector<int>& slots) {
    for (const int slot : slots) add_markings(plan_->streets[slot], 0, true);
  }

  void add_blocks(const std::vector<int>& slots) {
    for (const int slot : slots) {
      const int now = plan_->blocks.find(plan_->blocks[slot].id);
      if (now < 0 || plan_->blocks[now].district == plan_->blocks[slot].district) continue;
      add_land(plan_->blocks[now].shape.rings);
      add_drives(plan_->blocks[now].shape.rings);
    }
  }

  void add_lots(const std::vector<int>& slots) {
    std::vector<int> plain;
    for (const int slot : slots) {
      if (is_plain(plan_->lots[slot])) {
        plain.push_back(slot);
      } else {
        add_land(plan_->lots[slot].shape.rings, plan_->lots[slot].use == Use::Park ? kPathOverhang : kLotOverhang);
        add_doors(slot);
        if (is_built(plan_->lots[slot].use)) add_drives(plan_->lots[slot].shape.rings);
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
    std::map<Id, std::vector<int>> versions;
    for (const int slot : slots) versions[plan_->buildings[slot].id].push_back(slot);
    for (const auto& [id, own] : versions) {
      for (const int slot : own) {
        add_middle(middle_of(plan_->buildings[slot]), kBuildingGroup);
        if (own.size() == 2 && have_one_plan(own[0], own[1])) continue;
        add_obstacle(plan_->buildings.box(slot));
        add_structures_near(plan_->buildings.box(slot).grown(std::max(TunnelCourse::kClearance, Pier::kReach)));
        const int lot = plan_->lots.find(plan_->buildings.parent(slot));
        add_land(lot >= 0 && is_built(plan_->lots[lot].use) ? plan_->lots[lot].shape.rings
                                                            : plan_->buildings[slot].footprint);
        if (lot >= 0 && plan_->buildings[slot].masses.back().part == Part::Garage)
          add_drives(plan_->lots[lot].shape.rings);
      }
    }
  }

  void add_repaint(const Box& area) {
    add_ground(area, 0);
    areas_.push_back({Biomes::reach_of(area, plan_->working.terrain), kSlack, kLandGroups});
    // A street's markings and furniture depend on the zones along it.
    for (const int slot : plan_->streets.near(area)) add_markings(plan_->streets[slot], 0, true);
  }

  /// A street's furniture and the harbour's boats are meshed whole.
  void add_props(const Box& area) {
    areas_.push_back({area, kPlacedReach + std::max(kLongestHedge, kLongestRailing) / 2, kPlantingGroup});
    for (const int slot : plan_->streets.near(area.grown(kPlacedReach + kFurnitureProbe)))
      add_middle(middle_of(plan_->streets[slot]), kFurnitureGroup);
    const std::optional<Pose>& harbour = plan_->working.districts->sites.harbour;
    if (harbour && area.grown(harbour_reach()).contains(harbour->at)) add_middle(harbour->at, kFurnitureGroup);
  }

  void add_rails(const Box& area) { areas_.push_back({area, 0, kAllGroups}); }

  /// All of those that may have an end in the area.
  void add_promenades(const Box& area) {
    constexpr double kFromWater = kPromenadeSetback + kPromenadeSpacing;
    const City& city = plan_->working;
    if (city.terrain->waterfront.at(area.centre()) > length(area.size()) / 2 + kFromWater) return;
    for (const Polyline& shore : outlines_below(city.terrain->waterfront, kPromenadeSetback)) {
      if (std::ranges::none_of(shore, [&](Vec2 at) { return area.grown(kFromWater).contains(at); })) continue;
      for (const Vec2 at : resample(shore, kPromenadeSpacing)) {
        if (city.districts->in_town(at)) areas_.push_back({{at, at}, kPromenadeSpacing + kLongestRailing, kLandGroups});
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
      if (has_moved(plan_->buildings.box(slot))) add_middle(middle_of(plan_->buildings[slot]), kBuildingGroup);
    }
    add_harbour();
    add_structures_near(all.grown(Pier::kReach));
    for (const int slot : plan_->lots.near(all)) {
      if (is_car_park(plan_->lots[slot])) add_bays(plan_->lots.box(slot));
    }
    for (const StaleArea& slope : slopes_) {
      areas_.push_back(slope);
      areas_.push_back({slope.core, slope.reach + std::max(kLongestHedge / 2, kPropProbe), kPlantingGroup});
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
        return is_sharp_corner(heading(first), heading(second)) && dot(heading(first), heading(second)) < 0.96;
      });
    });
  }

  void add_middle(Vec2 at, int groups) { areas_.push_back({{at, at}, 0.01, groups}); }

  /// Its jetties start from the bank, and stop short of streets over the water.
  void add_harbour() {
    const std::optional<Pose>& harbour = plan_->working.districts->sites.harbour;
    const auto is_in_its_way = [&](const StaleArea& slope) {
      const double radius = length(slope.core.size()) / 2 + slope.reach;
      return distance(slope.core.centre(), harbour->at) < radius + harbour_reach() &&
             plan_->working.terrain->shore.at(slope.core.centre()) < radius + Jetty::kInland + kSlack;
    };
    if (harbour && std::ranges::any_of(slopes_, is_in_its_way)) add_middle(harbour->at, kFurnitureGroup);
  }

  /// Whether two versions of a building are the same to all that stands around it.
  bool have_one_plan(int first, int second) const {
    const auto plan_of = [&](int slot) {
      Building building = plan_->buildings[slot];
      building.base = building.foot = 0;
      building.tag.clear();
      building.locked = false;
      building.wall_colour = building.roof_colour = std::nullopt;
      return std::pair(std::move(building), plan_->buildings.parent(slot));
    };
    return plan_of(first) == plan_of(second);
  }

  /// All that keeps clear of a building or a cutting in this box.
  void add_obstacle(const Box& box) {
    const double to_place = YardPlace::kClearance + YardPlace::radius();
    areas_.push_back(
        {box, std::max({kWidestCrown, to_place, kPropProbe, kLongestRailing / 2 + 2}) + kSlack, kPlantingGroup});
    for (const int slot : plan_->streets.near(box.grown(kFurnitureProbe))) {
      if (plan_->streets[slot].imported) add_middle(middle_of(plan_->streets[slot]), kFurnitureGroup);
    }
    for (const int slot : plan_->lots.near(box.grown(YardPlace::kClearance))) {
      const Lot& lot = plan_->lots[slot];
      if (is_car_park(lot)) areas_.push_back({box, to_place + YardPlace::radius(), kGroundGroup});
      if (!is_built(lot.use)) continue;
      const Ring& ring = lot.shape.rings[0];
      for (int i = 0; i < count_of(ring); ++i) {
        const Box edge = box_of(ring[i], cyclic(ring, i + 1));
        if (lot.shape.tags[0][i] != kNoFrontage || edge.meets(box.grown(kHedgeClearance)))
          areas_.push_back({edge, kHedgeInset + kSlack, kPlantingGroup});
      }
    }
  }

  /// Where a tunnel is open to the sky, and where a deck has its piers, depends on the ground, streets and buildings.
  void add_structures_near(const Box& box) {
    for (const int slot : plan_->streets.near(box)) {
      const Street& street = plan_->streets[slot];
      if (street.storey != Storey::Ground) add_structure(Roadbed(street));
    }
    for (const Rail& rail : plan_->working.transport->rails) {
      if (bounds_of(rail.points).grown(rail.width).meets(box)) add_structure(Roadbed(rail));
    }
  }

  void add_structure(const Roadbed& bed) {
    const std::vector<Point>& points = bed.points();
    add_middle(halfway_along(metres(points)).at, kFurnitureGroup);
    for (int i = 1; bed.storey() != Storey::Ground && i < count_of(points); ++i) {
      const Box beside = box_of(points[i - 1], points[i])
                             .grown(std::max(bed.width(), bed.storey() == Storey::Raised ? Pier::kReach : 0));
      if (bed.storey() == Storey::Tunnel) areas_.push_back({beside, 0, kGroundGroup});
      add_obstacle(beside);
    }
  }

  /// A parking bay is painted only if the ground in its middle is level.
  void add_bays(const Box& car_park) {
    for (const StaleArea& slope : slopes_) {
      if (slope.meets(car_park)) areas_.push_back({slope.bounds().cut_to(car_park), YardPlace::radius(), kGroundGroup});
    }
  }

  /// Where a door is depends on the lot's edges.
  void add_doors(int lot) {
    for (const int slot : plan_->buildings.children_of(plan_->lots[lot].id, plan_->lots.box(lot)))
      add_middle(middle_of(plan_->buildings[slot]), kBuildingGroup);
  }

  /// A garage's drive drops the kerb, and keeps the street's furniture off.
  void add_drives(const Polygon& land) {
    const Box box = bounds_of(land[0]);
    areas_.push_back({box, DroppedKerb::kReach, kGroundGroup});
    for (const int slot : plan_->streets.near(box.grown(kDriveSearch)))
      add_middle(middle_of(plan_->streets[slot]), kFurnitureGroup);
  }

  void add_line(Vec2 from, Vec2 to, double reach = kLotOverhang) {
    const Polyline line = subdivide({from, to}, 8);
    for (int i = 1; i < count_of(line); ++i) areas_.push_back({Box::between(line[i - 1], line[i]), reach, kLandGroups});
  }

  void add_land(const Polygon& land, double reach = kLotOverhang) {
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
  void add_ground(const Box& core, double reach) { slopes_.push_back({core, reach + kGroundProbe, kLandGroups}); }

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
        add_ground(box_of(std::get<0>(stretch), std::get<1>(stretch)), Ground::reach_beside(std::get<2>(stretch)));
    }
  }

  /// Its furniture, and its paint if that is spaced between its junctions. `widest` is of the streets that it meets.
  void add_markings(const Street& street, double widest, bool always) {
    add_middle(middle_of(street), kFurnitureGroup);
    if (!always && !is_marked_as_a_whole(street, widest, plan_->working.districts)) return;
    for (int i = 1; i < count_of(street.points); ++i)
      areas_.push_back(
          {box_of(street.points[i - 1], street.points[i]), street.section.width / 2 + kSlack, kGroundGroup});
  }

  std::vector<Departure> arms_at(Point node, const std::vector<int>& slots) const {
    std::vector<Departure> arms;
    for (const int slot : slots) {
      const Street& street = plan_->streets[slot];
      if (std::ranges::count(ends_of(street), node) == 0) continue;
      const Polyline start = slice(line_from(street, node), 0, kJunctionArm);
      const Point ahead = snap(slice(start, 0, kJunctionArm / 2).back());
      arms.emplace_back(ahead, street.section.width, street.section.carriageway, street.kind, snap(start));
    }
    return each_once(std::move(arms));
  }

  /// `before` and `after` are only the arms that differ.
  void add_node(Point node, const std::vector<Departure>& before, const std::vector<Departure>& after) {
    if (before == after) return;
    const std::vector<int> arms = plan_->streets_at(node);
    const std::vector<Departure> present = arms_at(node, arms);
    Interval widths{kInfinity, 0};
    for (const Departure& arm : flatten(std::vector{before, after, present}))
      widths = {std::min(widths.low, std::get<1>(arm)), std::max(widths.high, std::get<1>(arm))};
    const bool sharp = has_sharp_corner(node, flatten(std::vector{before, present}));
    for (const int arm : arms) add_markings(plan_->streets[arm], widths.high, sharp);
    areas_.push_back({box_of(node, node), junction_radius(widths.low, widths.high), kLandGroups});
    if (arms.size() == 1 || arms.size() + before.size() - after.size() == 1)
      add_ground(box_of(node, node), Ground::reach_past_end(widths.high));
  }

  const Plan* plan_;
  std::vector<StaleArea> areas_;
  std::vector<StaleArea> slopes_;
};

}  // namespace

std::vector<StaleArea> stale_areas(const Differences& differences) {
  StaleFinder finder(differences.plan);
  finder.add_streets(differences.slots.streets);
  finder.add_new_rules(streets_with_new_rules(differences));
  finder.add_blocks(differences.slots.blocks);
  finder.add_lots(differences.slots.lots);
  finder.add_buildings(differences.slots.buildings);
  for (const Plan::Repaint& repaint : differences.repaints) {
    if (repaint.area.size().x > 0)
      repaint.is_of_props ? finder.add_props(repaint.area) : finder.add_repaint(repaint.area);
    if (repaint.has_rails) finder.add_rails(repaint.area);
    if (repaint.moves_town_edge) finder.add_promenades(repaint.area);
  }
  return std::move(finder).areas();
}

}  // namespace cardo
