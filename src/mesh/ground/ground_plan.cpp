#include "mesh/ground/ground_plan.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "detail/lots/paths.hpp"
#include "detail/lots/yards.hpp"
#include "detail/runway.hpp"
#include "detail/streets/wall_lines.hpp"
#include "detail/waterside.hpp"
#include "mesh/ground/relief_points.hpp"

namespace cardo {
namespace {

/// The most metres between the points of a line across open land.
constexpr double kLongestEdge = 16;

class Planner {
 public:
  Planner(const Box& box, const CityDetail& detail, const GroundLevel& level)
      : box_(box), detail_(&detail), level_(level), is_painted_(level.painting.has_value()), mesh_(box) {
    constexpr std::size_t kUsualLines = 512;
    lines_.reserve(kUsualLines);
  }

  GroundPlan plan() && {
    for (const Point point : relief_points(box_, detail_->city, detail_->ground, detail_->biomes, is_painted_))
      mesh_.add_point(point);
    const int relief = count_of(mesh_.points());
    for (const LongRing& shore : detail_->waterside->shores) add_ring(shore.near(box_), kWaterArea);
    add_streets();
    if (const std::optional<Airfield>& airfield = detail_->city.districts->sites.airfield) {
      add(runway_paving(*airfield), kRunwayArea);
      add(runway_markings(*airfield), kMarkingArea);
    }
    for (const LongRing& walk : detail_->waterside->promenades) add_ring(walk.near(box_), kPathArea);
    for (const LongRing& quay : detail_->waterside->quays) add_ring(quay.near(box_), kQuayArea);
    std::vector<DroppedKerb> drops = add_dropped_kerbs();
    WheelTracks tracks = level_.is_close ? WheelTracks(box_, *detail_, level_.wear) : WheelTracks();
    if (level_.is_close) add_road_surfaces(tracks);
    // The triangles depend on the order of the points, and an edit may put back the same lots in another order.
    std::vector<int> lots = detail_->index.lots_near(box_.grown(kLotSearch));
    sort_by(lots, [&](int lot) { return detail_->city.lots[lot].id; });
    for (const int lot : lots) add_lot(lot);
    for (const int building : detail_->index.buildings_near(box_.grown(2)))
      add_footing(detail_->city.buildings[building]);
    // With every point in place first, lines that nearly coincide are bent onto the same points.
    for (const Line& line : lines_) mesh_.add_constraint(line.from, line.to, line.step);
    return {std::move(mesh_), relief, std::move(drops), std::move(tracks)};
  }

 private:
  struct Line {
    int from, to;
    Winding step;
  };

  /// Whether painted ground can do without a line that lies within these bounds.
  bool is_left_to_paint(const Box& bounds) const { return is_painted_ && box_.grown(-0.1).holds(bounds); }

  void add_ring(const Ring& whole, GroundArea area) {
    const bool has_relief =
        area == kWaterArea || area == kPavedArea || area == kCarriagewayArea || area == kCuttingArea;
    if (is_painted_ && !has_relief && is_left_to_paint(bounds_of(whole))) return;
    add_cropped(whole, box_, area, 1);
  }

  void add_cropped(const Ring& whole, const Box& box, GroundArea area, std::int8_t sign) {
    Winding step{};
    step[area] = sign;
    vertices_.clear();
    for (const Point point : crop(whole, box)) vertices_.push_back(mesh_.add_point(point));
    for (int i = 0; i < count_of(vertices_); ++i) lines_.push_back({vertices_[i], cyclic(vertices_, i + 1), step});
  }

  void add(const Region& region, GroundArea area) {
    for (const Ring& ring : region) {
      if (bounds_of(ring).meets(box_)) add_ring(ring, area);
    }
  }

  void add(const std::vector<AreaOutline>& outlines) {
    for (const AreaOutline& outline : outlines) {
      if (outline.box.meets(box_)) add_ring(outline.ring, outline.area);
    }
  }

  void add_convex(const Convex& outline, GroundArea area) {
    if (!bounds_of(outline).grown(0.01).meets(box_)) return;
    if (const Ring ring = snap(outline); bounds_of(ring).meets(box_)) add_ring(ring, area);
  }

  /// Crossing lines are rounded in the order that they come, so that order must not depend on edits elsewhere.
  void find_streets() {
    const Network& network = detail_->city.network;
    std::vector<std::pair<std::pair<Point, Point>, int>> found;
    for (const int index : detail_->index.streets_near(box_.grown(40))) {
      const Street& street = network.streets[index];
      nodes_.insert(nodes_.end(), {street.from, street.to});
      std::optional<std::pair<Point, Point>> least;
      for (int i = 1; i < count_of(street.points); ++i) {
        const std::pair<Point, Point> segment = std::minmax(street.points[i - 1], street.points[i]);
        if (Box::between(metres(segment.first), metres(segment.second)).grown(street.section.width).meets(box_))
          least = std::min(least.value_or(segment), segment);
      }
      if (least) found.emplace_back(*least, index);
    }
    for (const auto& [segment, index] : each_once(std::move(found))) streets_.push_back(index);
    nodes_ = each_once(std::move(nodes_));
    sort_by(nodes_, [&](int node) { return 1e8 * network.nodes[node].at.x + network.nodes[node].at.y; });
  }

  void add_streets() {
    find_streets();
    for (const int i : streets_) {
      const Street& street = detail_->city.network.streets[i];
      add(detail_->street_areas.of_street(i));
      for (const Polyline& wall :
           street.walls.empty() ? std::vector<Polyline>() : wall_lines(street, Ground::kWallThickness)) {
        for (int k = 1; k < count_of(wall); ++k) add_line(snap(wall[k - 1]), snap(wall[k]));
      }
    }
    for (const int node : nodes_) add(detail_->street_areas.of_junction(node));
    for (const int index : detail_->index.rails_near(box_)) {
      const Rail& rail = detail_->city.transport->rails[index];
      if (rail.storey == Storey::Tunnel && !rail.in_street)
        add(detail_->obstacles.cuttings_of(Roadbed(rail)), kCuttingArea);
    }
  }

  std::vector<DroppedKerb> add_dropped_kerbs() {
    std::vector<DroppedKerb> drops = dropped_kerbs(box_, *detail_);
    std::erase_if(drops, [&](const DroppedKerb& drop) {
      return inner_.holds(drop.bounds()) && (is_painted_ || (!level_.is_close && drop.use == DroppedKerb::For::Corner));
    });
    for (const DroppedKerb& drop : drops) {
      for (const auto& [from, to] : drop.creases()) add_short_line(snap(from), snap(to));
    }
    return drops;
  }

  void add_inner(const Ring& ring, GroundArea area, std::int8_t sign = 1) {
    if (bounds_of(ring).meets(inner_)) add_cropped(ring, inner_, area, sign);
  }

  void add_road_surfaces(const WheelTracks& tracks) {
    if (inner_.size().x <= 0 || inner_.size().y <= 0) return;
    add_inner(ring_of(inner_), kGutterArea);
    for (const int i : streets_) {
      const Street& street = detail_->city.network.streets[i];
      if (street.storey != Storey::Ground || street.kind == StreetClass::Path) continue;
      add_inner(strip_of(street, street.section.carriageway - kGutters), kGutterArea, -1);
      for (const Convex& mark : bay_marks(i, detail_->junctions)) add_inner(snap(mark), kMarkingArea);
      for (const Convex& patch : patches_on(i, detail_->junctions, level_.wear)) add_inner(snap(patch), kPatchArea);
    }
    for (const int node : nodes_) {
      for (const Ring& ring : detail_->junctions.shape_of(node).between_gutters) add_inner(ring, kGutterArea, -1);
    }
    for (const Polyline& lane : tracks.lanes()) {
      for (const double left : WheelTracks::kOffsets) {
        const Polyline line = offset(lane, left);
        for (int i = 1; i < count_of(line); ++i) {
          if (inner_.holds(Box::between(line[i - 1], line[i]))) add_short_line(snap(line[i - 1]), snap(line[i]));
        }
      }
    }
  }

  /// Not every real street counts as frontage, but the edge of its paving is a line of the mesh already.
  bool is_by_paving(const Lot& lot, Point from, Point to) const {
    const Vec2 middle = mix(metres(from), metres(to), 0.5);
    return lot.imported && detail_->ground.distance_to_street(middle) < 0.05;
  }

  void add_lot(int index) {
    const Lot& lot = detail_->city.lots[index];
    if (is_wild(lot.use) || (is_painted_ && is_left_to_paint(bounds_of(lot.shape.rings[0]).grown(kLotSearch)))) return;
    for (int r = 0; r < count_of(lot.shape.rings); ++r) {
      const Ring& ring = lot.shape.rings[r];
      for (int i = 0; i < count_of(ring); ++i) {
        if (lot.shape.tags[r][i] == kNoFrontage && !is_by_paving(lot, ring[i], cyclic(ring, i + 1)))
          add_lot_line(ring[i], cyclic(ring, i + 1));
      }
    }
    for (const Polyline& path : detail_->lot_layouts.paths_on(index))
      add({snap(strip(subdivide(path, 10), kPathWidth / 2))}, kPathArea);
    for (const Drive& drive : detail_->lot_layouts.drives_on(index)) add_convex(drive.outline(), kDriveArea);
    if (!is_car_park(lot)) return;
    for (const YardPlace& bay : detail_->lot_layouts.places_on(index)) add_convex(bay_line(bay.at), kBayArea);
  }

  /// Pins the ground to its true height at a building's corners, and parts the forecourt from the land behind it.
  void add_footing(const Building& building) {
    for (const Ring& ring : building.footprint) {
      for (const Point corner : ring) {
        if (box_.depth_of(metres(corner)) > 0) mesh_.add_point(corner);
      }
    }
    if (building.lot < 0 || detail_->index.has_garden(building.lot)) return;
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
    if (!detail_->city.terrain->is_border(metres(end))) return end;
    return snap(floor(metres(end) / Province::kSpacing + 0.5) * Province::kSpacing);
  }

  void add_lot_line(Point from, Point to) {
    if (!is_left_to_paint(Box::between(metres(from), metres(to)))) add_line(from, to);
  }

  void add_line(Point from, Point to) {
    from = on_shared_point(from);
    to = on_shared_point(to);
    // The shore and the map's edge are lines of the mesh already.
    if (!Box::between(metres(from), metres(to)).meets(box_.grown(0.01)) ||
        detail_->city.terrain->is_edge(metres(from), metres(to)))
      return;
    if (to < from) std::swap(from, to);
    const int parts = std::max(1, ceil_to_int(distance(metres(from), metres(to)) / kLongestEdge));
    const auto end_of = [&](int part) { return snap(mix(metres(from), metres(to), 1.0 * part / parts)); };
    for (int i = 0; i < parts; ++i) add_short_line(end_of(i), end_of(i + 1));
  }

  void add_short_line(Point from, Point to) {
    const Box box = Box::between(metres(from), metres(to));
    if (!box.meets(box_.grown(0.01))) return;
    if (box_.depth_of(box.low) < 0.01 || box_.depth_of(box.high) < 0.01) {
      const Ring inside = crop({from, to}, box_);
      if (inside.size() < 2) return;
      from = std::ranges::min(inside);
      to = std::ranges::max(inside);
    }
    lines_.push_back({mesh_.add_point(std::min(from, to)), mesh_.add_point(std::max(from, to)), {}});
  }

  Box box_;
  std::vector<int> streets_;  ///< Those that may reach into it,
  std::vector<int> nodes_;    ///< and the ends of those and a few more.
  const CityDetail* detail_;
  GroundLevel level_;
  bool is_painted_;
  /// What only a close level has stays inside this, so that all levels have the same vertices on the box's sides.
  Box inner_ = box_.grown(-0.05);
  Triangulation mesh_;
  std::vector<Line> lines_;
  std::vector<int> vertices_;  ///< Of the ring being added.
};

}  // namespace

GroundPlan plan_ground(const Box& box, const CityDetail& detail, const GroundLevel& level) {
  return Planner(box, detail, level).plan();
}

}  // namespace cardo
