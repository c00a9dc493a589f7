#include "scene/ground_plan.hpp"

#include <set>

#include "base/lists.hpp"
#include "scene/grounds.hpp"
#include "scene/markings.hpp"
#include "scene/relief_points.hpp"
#include "scene/retaining_walls.hpp"
#include "scene/runway.hpp"
#include "scene/tunnel.hpp"
#include "scene/waterside.hpp"
#include "scene/yards.hpp"

namespace cardo {
namespace {

/// The most metres between the points of a line across open land.
constexpr double kLongestEdge = 16;

class Planner {
 public:
  Planner(const Box& box, const Survey& survey) : box_(box), survey_(&survey), mesh_(box) {}

  Triangulation plan() && {
    for (const Point point : relief_points(box_, *survey_)) mesh_.add_point(point);
    for (const LongRing& shore : survey_->waterside().shores) add_ring(shore.near(box_), kWaterCoat);
    add_streets();
    if (const std::optional<Airfield>& airfield = survey_->city().districts.sites.airfield) {
      add(runway_paving(*airfield), kRunwayCoat);
      add(runway_markings(*airfield), kMarkingCoat);
    }
    for (const LongRing& walk : survey_->waterside().promenades) add_ring(walk.near(box_), kPathCoat);
    for (const int lot : survey_->lots_near(box_.grown(3))) add_lot(lot);
    for (const int building : survey_->buildings_near(box_.grown(2))) add_footing(survey_->city().buildings[building]);
    // With every point in place first, lines that nearly coincide are bent onto the same points.
    for (const Line& line : lines_) mesh_.add_constraint(line.from, line.to, line.step);
    return std::move(mesh_);
  }

 private:
  struct Line {
    int from, to;
    Winding step;
  };

  void add_ring(const Ring& whole, Coat coat) {
    Winding step{};
    step[coat] = 1;
    vertices_.clear();
    for (const Point point : crop(whole, box_)) vertices_.push_back(mesh_.add_point(point));
    for (int i = 0; i < count_of(vertices_); ++i) lines_.push_back({vertices_[i], cyclic(vertices_, i + 1), step});
  }

  void add(const Region& region, Coat coat) {
    for (const Ring& ring : region) {
      if (bounds_of(ring).meets(box_)) add_ring(ring, coat);
    }
  }

  /// A long taper runs on past the level junction, and needs points to follow the street where that starts to climb.
  void add_junction(const Region& pieces, Coat coat) {
    constexpr double kLongestLevelEdge = 20;
    for (const Ring& piece : pieces) {
      if (!bounds_of(piece).meets(box_)) continue;
      Ring ring;
      for (int i = 0; i < count_of(piece); ++i) {
        const Polyline edge{metres(piece[i]), metres(cyclic(piece, i + 1))};
        append(ring, snap(length_of(edge) > kLongestLevelEdge ? subdivide(edge, 5) : edge));
        ring.pop_back();
      }
      add_ring(ring, coat);
    }
  }

  void add_convex(const Convex& outline, Coat coat) {
    if (bounds_of(outline).grown(0.01).meets(box_)) add({snap(outline)}, coat);
  }

  void add_streets() {
    const Network& network = survey_->city().network;
    std::set<int> nodes;
    for (const int i : survey_->streets_near(box_.grown(40))) {
      const Street& street = network.streets[i];
      nodes.insert({street.from, street.to});
      if (!bounds_of(street.points).grown(street.section.width).meets(box_)) continue;
      for (const CoatOutline& outline : survey_->coats_of(i)) {
        if (outline.box.meets(box_)) add_ring(outline.ring, outline.coat);
      }
      for (const Polyline& wall :
           street.walls.empty() ? std::vector<Polyline>() : wall_lines(street, Ground::kWallThickness)) {
        for (int k = 1; k < count_of(wall); ++k) add_lot_line(snap(wall[k - 1]), snap(wall[k]));
      }
    }
    for (const int node : nodes) {
      add_junction(survey_->junction(node).paved, kPavedCoat);
      add_junction(survey_->junction(node).kerbed, kKerbCoat);
      add_junction(survey_->junction(node).carriageway, kCarriagewayCoat);
    }
  }

  /// Not every real street counts as frontage, but the edge of its paving is a line of the mesh already.
  bool is_by_paving(const Lot& lot, Point from, Point to) const {
    const Vec2 middle = mix(metres(from), metres(to), 0.5);
    return lot.imported && survey_->ground().distance_to_street(middle) < 0.05;
  }

  void add_lot(int index) {
    const Lot& lot = survey_->city().lots[index];
    if (is_wild(lot.use)) return;
    for (int r = 0; r < count_of(lot.shape.rings); ++r) {
      const Ring& ring = lot.shape.rings[r];
      for (int i = 0; i < count_of(ring); ++i) {
        if (lot.shape.tags[r][i] == kNoFrontage && !is_by_paving(lot, ring[i], cyclic(ring, i + 1)))
          add_lot_line(ring[i], cyclic(ring, i + 1));
      }
    }
    for (const Polyline& path : survey_->paths_on(index))
      add({snap(strip(subdivide(path, 10), kPathWidth / 2))}, kPathCoat);
    for (const Drive& drive : survey_->drives_on(index)) add_convex(drive.outline(), kDriveCoat);
    if (!is_car_park(lot)) return;
    for (const YardPlace& bay : survey_->places_on(index)) add_convex(bay_line(bay.at), kBayCoat);
  }

  /// Pins the ground to its true height at a building's corners, and parts the forecourt from the land behind it.
  void add_footing(const Building& building) {
    for (const Ring& ring : building.footprint) {
      for (const Point corner : ring) {
        if (box_.depth_of(metres(corner)) > 0) mesh_.add_point(corner);
      }
    }
    if (building.lot < 0 || survey_->has_garden(building.lot)) return;
    for (const Mass& mass : building.masses) {
      const Ring& ring = mass.outline.rings[0];
      for (int i = 0; i < count_of(ring) && mass.first_floor == 0; ++i) {
        const Outlook outlook = outlook_of(mass.outline.tags[0][i]);
        if (outlook == Outlook::Street || outlook == Outlook::Front) add_lot_line(ring[i], cyclic(ring, i + 1));
      }
    }
  }

  /// A line may end on a province's border only where the neighbour has a point too.
  Point on_shared_point(Point end) const {
    if (!survey_->city().terrain.is_border(metres(end))) return end;
    return snap(floor(metres(end) / Province::kSpacing + 0.5) * Province::kSpacing);
  }

  void add_lot_line(Point from, Point to) {
    from = on_shared_point(from);
    to = on_shared_point(to);
    // The shore and the map's edge are lines of the mesh already.
    if (!Box::between(metres(from), metres(to)).meets(box_.grown(0.01)) ||
        survey_->city().terrain.is_edge(metres(from), metres(to)))
      return;
    const std::vector<Point> points =
        snap(subdivide({metres(std::min(from, to)), metres(std::max(from, to))}, kLongestEdge));
    for (int i = 1; i < count_of(points); ++i) {
      const Ring inside = crop({points[i - 1], points[i]}, box_);
      if (inside.size() < 2) continue;
      const auto [first, last] = std::ranges::minmax(inside);
      lines_.push_back({mesh_.add_point(first), mesh_.add_point(last), {}});
    }
  }

  Box box_;
  const Survey* survey_;
  Triangulation mesh_;
  std::vector<Line> lines_;
  std::vector<int> vertices_;  ///< Of the ring being added.
};

}  // namespace

Triangulation plan_ground(const Box& box, const Survey& survey) { return Planner(box, survey).plan(); }

std::vector<CoatOutline> street_coats(int street_index, const Survey& survey) {
  const Street& street = survey.city().network.streets[street_index];
  std::vector<CoatOutline> outlines;
  const auto add = [&](Ring ring, Coat coat) {
    const Box box = bounds_of(ring);
    outlines.push_back({std::move(ring), box, coat});
  };
  for (Ring& ring : street.storey == Storey::Tunnel ? cuttings_of(street, survey) : Region())
    add(std::move(ring), kCuttingCoat);
  if (street.storey != Storey::Ground) return outlines;
  add(strip_of(street, street.section.width), kPavedCoat);
  if (street.kind == StreetClass::Path) return outlines;
  add(strip_of(street, street.section.carriageway), kCarriagewayCoat);
  add(strip_of(street, street.section.carriageway + kKerbStones), kKerbCoat);
  for (Ring& ring : markings_of(street_index, survey)) add(std::move(ring), kMarkingCoat);
  if (const Polyline median = median_of(street_index, survey); !median.empty()) {
    add(snap(strip(median, street.section.median / 2 - 0.1)), kMedianCoat);
    const Polyline verge = slice(median, 0.4, length_of(median) - 0.4);
    if (street.section.median >= kPlantedMedian) add(snap(strip(verge, street.section.median / 2 - 0.4)), kVergeCoat);
  }
  return outlines;
}

}  // namespace cardo
