#include "edit/repair/building_fitting.hpp"

#include "base/lists.hpp"
#include "generate/buildings/grounding.hpp"
#include "geometry/overlap.hpp"

namespace cardo {
namespace {

/// Maps the box around a footprint, along its longest wall, onto other boxes in the same frame. Such a map keeps
/// rectangles square, and masses on and beside each other.
class Fitter {
 public:
  Fitter(const Polygon& footprint, const Region& land) : footprint_(&footprint), land_(&land) {
    const Polyline walls = loop_of(footprint[0]);
    Vec2 longest(0);
    for (int i = 1; i < count_of(walls); ++i) {
      if (distance(walls[i], walls[i - 1]) > length(longest)) longest = walls[i] - walls[i - 1];
    }
    frame_ = {walls[0], unit(longest)};
    for (const Vec2 corner : walls) first_.include(local(corner));
    least_ = max(0.55 * first_.size(), min(first_.size(), Vec2(4.5)));
  }

  Polygon placed(Polygon polygon, const Box& box) const {
    for (Ring& ring : polygon) {
      for (Point& corner : ring) {
        const Vec2 at = box.low + (local(metres(corner)) - first_.low) * box.size() / first_.size();
        corner = snap(frame_.offset(at.x, at.y));
      }
    }
    return polygon;
  }

  /// Takes the step that leaves least outside the land, for as long as one helps.
  std::optional<Box> search(bool may_shrink) const {
    constexpr double kInside = 0.01;
    constexpr int kMostSteps = 120;
    Box box = first_;
    double left = outside(box);
    for (const bool squeezes : {false, may_shrink}) {
      for (int step = 0; step < kMostSteps && left > kInside; ++step) {
        const double before = left;
        for (const Box& next : steps_from(box, std::clamp(left / 20, 0.05, 1.0), squeezes)) {
          if (const double area = outside(next); area < left - 1e-3) std::tie(box, left) = std::pair(next, area);
        }
        if (left == before) break;
      }
    }
    return left > kInside ? std::nullopt : std::optional(box);
  }

  double outside(const Box& box) const {
    const Polygon footprint = placed(*footprint_, box);
    return area_of(footprint) - shared_area(footprint, *land_);
  }

 private:
  Vec2 local(Vec2 at) const { return {dot(at - frame_.at, frame_.heading), cross(frame_.heading, at - frame_.at)}; }

  std::vector<Box> steps_from(const Box& box, double size, bool squeezes) const {
    std::vector<Box> steps;
    for (const glm::ivec2 way : kFourSteps) {
      const Vec2 by = Vec2(way) * size;
      steps.push_back({box.low + by, box.high + by});
      const Box smaller{box.low + max(by, Vec2(0)), box.high + min(by, Vec2(0))};
      if (squeezes && smaller.size().x > least_.x - 1e-6 && smaller.size().y > least_.y - 1e-6)
        steps.push_back(smaller);
    }
    return steps;
  }

  const Polygon* footprint_;
  const Region* land_;
  Pose frame_;
  Box first_;
  Vec2 least_{0};  ///< The smallest size.
};

}  // namespace

bool fit_into(Building& building, const Region& land) {
  constexpr double kRounding = 0.05;
  if (area_of(building.footprint) - shared_area(building.footprint, land) < kRounding) return true;
  if (building.locked) return false;
  const Fitter fitter(building.footprint, land);
  const std::optional<Box> box = fitter.search(!building.placed);
  if (!box) return false;
  Building fitted = building;
  fitted.footprint = fitter.placed(building.footprint, *box);
  for (Mass& mass : fitted.masses) {
    mass.outline.rings = fitter.placed(std::move(mass.outline.rings), *box);
    if (!is_valid(mass.outline.rings)) return false;
  }
  if (!is_valid(fitted.footprint) || offset(fitted.footprint, -1.2).empty()) return false;
  building = std::move(fitted);
  return true;
}

bool set_down_anywhere(Building& building, const Ground& ground, const Terrain& terrain) {
  const bool locked = std::exchange(building.locked, true);
  const bool stands = set_on_changed_ground(building, ground, terrain);
  building.locked = locked;
  return stands;
}

}  // namespace cardo
