#include <set>

#include "base/lists.hpp"
#include "base/parts.hpp"
#include "generate/check.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/long_ring.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

constexpr double kSharpestJunction = radians(20);

void check_connection(const Network& network, std::vector<Fault>& faults) {
  Parts parts(count_of(network.nodes));
  for (const Street& street : network.streets) parts.join(street.from, street.to);
  std::vector<int> sizes(network.nodes.size());
  for (const Street& street : network.streets) ++sizes[parts.of(street.from)];
  const auto main = std::ranges::max_element(sizes) - sizes.begin();
  std::set<Id> ids;
  for (const Street& street : network.streets) {
    if (parts.of(street.from) != main && !street.imported)
      faults.push_back({"street cut off from the network", metres(street.points[0])});
    if (!ids.insert(street.id).second) faults.push_back({"street id used twice", metres(street.points[0])});
  }
}

void check_junction(const Network& network, const Node& node, std::vector<Fault>& faults) {
  const auto height = [&](Arm arm) {
    const std::vector<double>& heights = network.streets[arm.street].heights;
    return arm.backwards ? heights.back() : heights.front();
  };
  std::vector<Vec2> headings;
  for (const Arm arm : node.arms) {
    const Polyline line = network.line_of(arm);
    if (snap(line[0]) != node.at || std::abs(height(arm) - height(node.arms[0])) > 0.01) {
      faults.push_back({"street ends do not meet", metres(node.at)});
    }
    if (network.streets[arm.street].imported || is_motorway(network.streets[arm.street])) continue;
    const Vec2 heading = line[1] - line[0];
    if (std::ranges::any_of(headings,
                            [&](Vec2 other) { return std::abs(angle_between(heading, other)) < kSharpestJunction; })) {
      faults.push_back({"junction too sharp", metres(node.at)});
    }
    headings.push_back(heading);
  }
}

void check_course(const Street& street, const Terrain& terrain, const std::vector<LongRing>& shores,
                  std::vector<Fault>& faults) {
  if (street.imported) return;
  const Polyline line = metres(street.points);
  for (int i = 1; i < count_of(line); ++i) {
    const double rise = std::abs(street.heights[i] - street.heights[i - 1]);
    if (rise > steepest_grade(street.kind) * distance(line[i - 1], line[i]) + 0.002) {
      faults.push_back({"street too steep", line[i]});
    }
  }
  const Box box = bounds_of(line);
  if (street.bridge || street.storey == Storey::Tunnel ||
      terrain.is_dry_within(box.centre(), length(box.size()) / 2 + 10))
    return;
  for (const Vec2 at : subdivide(line, 1)) {
    if (terrain.shore.at(at) > 10) continue;
    if (std::ranges::count_if(shores, [&](const LongRing& shore) { return shore.contains(snap(at)); }) % 2 == 1) {
      faults.push_back({"street in water without a bridge", at});
      return;
    }
  }
}

void check_crossings(const City& city, std::vector<Fault>& faults) {
  struct Segment {
    Point from, to;
    int street, index;
  };
  const Network& network = city.network;
  // Neighbours along a street share a point, as do the ends of streets at a node.
  const auto may_touch = [&](const Segment& a, const Segment& b) {
    const Street& first = network.streets[a.street];
    const Street& second = network.streets[b.street];
    if ((first.imported && second.imported) || first.storey != second.storey ||
        (first.storey != Storey::Ground && std::abs(first.heights[a.index] - second.heights[b.index]) > 3))
      return true;
    if (a.street == b.street && std::abs(a.index - b.index) == 1) return true;
    const auto is_end = [&](const Segment& segment, Point at) {
      const std::vector<Point>& points = network.streets[segment.street].points;
      return (at == segment.from || at == segment.to) && (at == points.front() || at == points.back());
    };
    return (is_end(a, a.from) && is_end(b, a.from)) || (is_end(a, a.to) && is_end(b, a.to));
  };
  std::vector<Segment> segments;
  SpatialIndex index(city.bounds(), 30);
  for (int street = 0; street < count_of(network.streets); ++street) {
    const std::vector<Point>& points = network.streets[street].points;
    for (int i = 1; i < count_of(points); ++i) {
      const Segment segment{points[i - 1], points[i], street, i};
      const Box box = Box::between(metres(segment.from), metres(segment.to));
      index.for_each_near(box, [&](int near) {
        const Segment& other = segments[near];
        if (segments_meet(segment.from, segment.to, other.from, other.to) && !may_touch(segment, other)) {
          faults.push_back({"streets cross without a junction", box.centre()});
        }
      });
      index.insert(count_of(segments), box);
      segments.push_back(segment);
    }
  }
}

}  // namespace

std::vector<Fault> street_faults(const City& city) {
  std::vector<Fault> faults;
  check_connection(city.network, faults);
  for (const Node& node : city.network.nodes) check_junction(city.network, node, faults);
  std::vector<LongRing> shores;
  for (const Polygon& water : city.terrain->water) append(shores, std::vector<LongRing>(water.begin(), water.end()));
  for (const Street& street : city.network.streets) check_course(street, city.terrain, shores, faults);
  check_crossings(city, faults);
  return faults;
}

std::vector<Fault> check(const City& city, Context& context) {
  std::vector<std::vector<Fault>> faults(3);
  context.side_by_side({[&] { faults[0] = street_faults(city); }, [&] { faults[1] = land_faults(city, context); },
                        [&] { faults[2] = transport_faults(city); }});
  return flatten(std::move(faults));
}

}  // namespace cardo
