#include "generate/places/real_streets.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "generate/places/map/outlines.hpp"
#include "generate/places/map/street_tags.hpp"
#include "generate/places/map/tag_values.hpp"
#include "generate/places/map/traffic_tags.hpp"
#include "generate/places/real_clearances.hpp"
#include "generate/places/real_levels.hpp"

namespace cardo {
namespace {

/// A road that meets the map's edge at a slant, or runs along it, would hang over. It turns square to the edge instead.
std::vector<Polyline> squared_to(const Box& bounds, const Polyline& line, double width) {
  const Box inside = bounds.grown(-0.3 * width);
  std::vector<Polyline> runs = runs_inside(line, inside);
  const auto lead_out = [&](Polyline& run) {
    const Vec2 end = run.back();
    if (inside.depth_of(end) > 1e-6) return;
    const std::array<Vec2, 4> feet{
        {{bounds.low.x, end.y}, {bounds.high.x, end.y}, {end.x, bounds.low.y}, {end.x, bounds.high.y}}};
    run.push_back(std::ranges::min(feet, {}, [&](Vec2 foot) { return distance(foot, end); }));
  };
  for (Polyline& run : runs) {
    for (int end = 0; end < 2; ++end) {
      lead_out(run);
      std::ranges::reverse(run);
    }
  }
  return runs;
}

/// Metres between its heights. On a slope in town, they change wherever another street comes near.
double spacing_on(const std::vector<Point>& stretch, StreetClass kind, const City& city) {
  const Vec2 middle = metres(stretch[stretch.size() / 2]);
  if (!city.districts->in_town(middle) || city.terrain->slope_at(middle) < 0.05) return 10;
  return kind == StreetClass::Path ? 2.5 : 5;
}

/// 0 on the ground, positive for a bridge and negative for a tunnel.
int layer_of(const MapFeature& road, const Street& street) {
  if (street.bridge) return std::max(1, layer_in(road.tag("layer")));
  return street.storey == Storey::Tunnel ? std::min(-1, layer_in(road.tag("layer"))) : 0;
}

class Cutter {
 public:
  explicit Cutter(const Place& place) {
    for (const MappedLine& road : place.roads) {
      for (const Point point : snap(road.line)) ++uses_[point];
    }
  }

  /// The stretches between junctions and sharp bends. Returns false if some lay on an earlier road, and are left out.
  bool cut(const std::vector<Point>& points, std::vector<std::vector<Point>>& stretches) {
    bool is_new = true;
    bool goes_on = false;
    double turned = 0;
    for (int i = 1; i < count_of(points); ++i) {
      if (!taken_.insert(std::minmax(points[i - 1], points[i])).second) {
        is_new = goes_on = false;
        continue;
      }
      const double turn = goes_on ? angle_between(metres(points[i - 1]) - metres(points[i - 2]),
                                                  metres(points[i]) - metres(points[i - 1]))
                                  : 0;
      turned += turn;
      // A stretch must never curl round to meet itself.
      if (!goes_on || uses_[points[i - 1]] > 1 || std::abs(turn) > radians(65) || std::abs(turned) > radians(130)) {
        stretches.push_back({points[i - 1]});
        turned = 0;
      }
      stretches.back().push_back(points[i]);
      goes_on = true;
    }
    return is_new;
  }

 private:
  std::map<Point, int> uses_;
  std::set<std::pair<Point, Point>> taken_;
};

}  // namespace

void add_real_streets(Place& place, City& city, Context& context) {
  // Of two that lie on each other, the road is kept and not the path.
  sort_by(place.roads, [](const MappedLine& road) { return class_of(*road.source) == StreetClass::Path; });
  Cutter cutter(place);
  std::vector<Street> streets;
  std::vector<int> layers;
  for (const MappedLine& road : place.roads) {
    const MapFeature& source = *road.source;
    check_cancel();
    std::vector<std::vector<Point>> stretches;

    const bool in_town = city.districts->in_town(halfway_along(road.line).at);
    const Street blank = street_like(source, in_town);
    if (has_too_many_lanes(source, blank.section))
      place.mishaps["street given fewer lanes to fit its width"].push_back(source.name);
    for (const Polyline& run :
         squared_to(city.bounds(), runs_backwards(source) ? reversed(road.line) : road.line, blank.section.width)) {
      if (!cutter.cut(snap(run), stretches))
        place.mishaps["duplicate stretch of street left out"].push_back(source.name);
    }
    for (const std::vector<Point>& stretch : stretches) {
      streets.emplace_back(blank).points = snap(subdivide(metres(stretch), spacing_on(stretch, blank.kind, city)));
      add_road_rules(source, streets.back());
      layers.push_back(layer_of(source, blank));
    }
  }
  city.network = connect(std::move(streets), city.bounds());
  set_real_levels(city, layers, context);
  for (const Vec2 at : clear_real_crossings(city, layers)) {
    place.mishaps["crossing too low to pass under, with no room for ramps"].push_back(
        fmt::format("({:.0f}, {:.0f})", at.x, at.y));
  }
}

}  // namespace cardo
