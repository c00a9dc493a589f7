#include "scene/ground_plan.hpp"

#include <set>

#include "base/lists.hpp"
#include "scene/grounds.hpp"
#include "scene/markings.hpp"

namespace cardo {
namespace {

/// Metres between the points that give open land its shape.
constexpr double kGridSpacing = 10;

class Planner {
 public:
  Planner(const Box& box, const Survey& survey) : box_(box), survey_(&survey), mesh_(box) {}

  Triangulation plan() && {
    add_grid();
    for (const Polygon& water : survey_->city().terrain.water) add(water, kWaterCoat);
    add_streets();
    for (const Polyline& walk : survey_->promenades()) add({snap(strip(walk, 0.7 * kPathWidth))}, kPathCoat);
    for (const int lot : survey_->lots_near(box_.grown(2))) add_lot(lot);
    // With every point in place first, lines that nearly coincide are bent onto the same points.
    for (const Line& line : lines_) mesh_.add_constraint(line.from, line.to, line.step);
    return std::move(mesh_);
  }

 private:
  struct Line {
    int from, to;
    Winding step;
  };

  void add_grid() {
    const auto stops = [](double low, double high) {
      std::vector<double> values{low};
      for (int i = floor_to_int(low / kGridSpacing) + 1; i * kGridSpacing < high; ++i)
        values.push_back(i * kGridSpacing);
      values.push_back(high);
      return values;
    };
    const Terrain& terrain = survey_->city().terrain;
    const std::vector<double> xs = stops(box_.low.x, box_.high.x);
    const std::vector<double> ys = stops(box_.low.y, box_.high.y);
    // Coarse to fine, which keeps the triangles well shaped as it goes.
    for (const int stride : {16, 4, 1}) {
      for (int row = 0; row < count_of(ys); row += stride) {
        for (int column = 0; column < count_of(xs); column += stride) {
          const Vec2 at(xs[column], ys[row]);
          const double shore = terrain.shore.at(at);
          const bool coarse = row % 4 == 0 && column % 4 == 0;
          const bool wanted =
              (shore > 1.5 || (shore < -1.5 && coarse)) && survey_->ground().distance_to_street(at) > 2.5;
          if (wanted || box_.depth_of(at) == 0) mesh_.add_point(snap(at));
        }
      }
    }
  }

  void add(const Region& region, Coat coat) {
    Winding step{};
    step[coat] = 1;
    for (const Ring& whole : region) {
      if (!bounds_of(whole).meets(box_)) continue;
      std::vector<int> vertices;
      for (const Point point : crop(whole, box_)) vertices.push_back(mesh_.add_point(point));
      for (int i = 0; i < count_of(vertices); ++i) lines_.push_back({vertices[i], cyclic(vertices, i + 1), step});
    }
  }

  void add_streets() {
    const Network& network = survey_->city().network;
    std::set<int> nodes;
    for (const int i : survey_->streets_near(box_.grown(40))) {
      const Street& street = network.streets[i];
      nodes.insert({street.from, street.to});
      add({strip_of(street, street.section.width)}, kPavedCoat);
      add({strip_of(street, street.section.carriageway)}, kCarriagewayCoat);
      add({strip_of(street, street.section.carriageway + kKerbStones)}, kKerbCoat);
      add(markings_of(i, *survey_), kMarkingCoat);
    }
    for (const int node : nodes) {
      add(survey_->paving().junctions[node].paved, kPavedCoat);
      add(survey_->paving().junctions[node].kerbed, kKerbCoat);
      add(survey_->paving().junctions[node].carriageway, kCarriagewayCoat);
    }
  }

  void add_lot(int index) {
    const Lot& lot = survey_->city().lots[index];
    for (int r = 0; r < count_of(lot.shape.rings); ++r) {
      const Ring& ring = lot.shape.rings[r];
      for (int i = 0; i < count_of(ring); ++i) {
        if (lot.shape.tags[r][i] == kNoFrontage) add_lot_line(ring[i], cyclic(ring, i + 1));
      }
    }
    for (const Polyline& path : park_paths(lot))
      add({snap(strip(subdivide(path, kGridSpacing), kPathWidth / 2))}, kPathCoat);
    if (const Building* building = survey_->building_on(index)) {
      for (const Convex& drive : drives_of(*building, lot)) add({snap(drive)}, kDriveCoat);
      add_footing(*building);
    }
  }

  /// Pins the ground to its true height at a building's corners, and parts the forecourt from the land behind it.
  void add_footing(const Building& building) {
    for (const Point corner : building.footprint) {
      if (box_.depth_of(metres(corner)) > 0) mesh_.add_point(corner);
    }
    for (const Mass& mass : building.masses) {
      for (int i = 0; i < count_of(mass.outline) && mass.first_floor == 0; ++i) {
        if (mass.outlooks[i] == Outlook::Street) add_lot_line(snap(mass.outline[i]), snap(cyclic(mass.outline, i + 1)));
      }
    }
  }

  void add_lot_line(Point from, Point to) {
    // The shore and the map's edge are lines of the mesh already.
    const Vec2 middle = mix(metres(from), metres(to), 0.5);
    const Terrain& terrain = survey_->city().terrain;
    const auto on_shore = [&](Point at) { return terrain.shore.at(metres(at)) < 3; };
    if (terrain.bounds().depth_of(middle) < 0.01 || (on_shore(from) && on_shore(to) && on_shore(snap(middle)))) return;
    const std::vector<Point> points =
        snap(subdivide({metres(std::min(from, to)), metres(std::max(from, to))}, 1.6 * kGridSpacing));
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
};

}  // namespace

Triangulation plan_ground(const Box& box, const Survey& survey) { return Planner(box, survey).plan(); }

}  // namespace cardo
