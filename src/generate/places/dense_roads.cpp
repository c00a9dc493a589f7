#include "generate/places/dense_roads.hpp"

#include <fmt/format.h>

#include <map>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "generate/places/map/outlines.hpp"

namespace cardo {
namespace {

bool is_long(const MappedLine& road) { return count_of(road.line) > kMostWayNodes; }

/// How often the roads come to each node of the long ones.
std::map<Point, int> visits_of(const std::vector<MappedLine>& roads) {
  std::map<Point, int> visits;
  for (const bool own : {true, false}) {
    for (const MappedLine& road : roads) {
      check_cancel();
      if (is_long(road) != own) continue;
      for (const Point node : snap(road.line)) {
        if (own || visits.contains(node)) ++visits[node];
      }
    }
  }
  return visits;
}

Polyline thinned(const Polyline& line, const std::map<Point, int>& visits) {
  constexpr double kTolerance = 0.05;
  // A zigzag takes time with the square of its points to simplify.
  constexpr int kLongestRun = 500;
  Polyline kept{line[0]};
  for (int first = 0, last = 1; last < count_of(line); ++last) {
    if (last + 1 < count_of(line) && last - first < kLongestRun && visits.at(snap(line[last])) == 1) continue;
    kept.pop_back();
    append(kept, simplify({line.begin() + first, line.begin() + last + 1}, kTolerance));
    first = last;
  }
  return kept;
}

/// Each piece of road is fitted to all that overlap it, which takes time with the square of their number.
void check_crowding(const MappedLine& road) {
  constexpr double kSide = 10;
  constexpr double kMostLength = 200;
  std::map<std::pair<int, int>, double> lengths;
  for (int i = 1; i < count_of(road.line); ++i) {
    if (i % 256 == 0) check_cancel();
    const double size = distance(road.line[i - 1], road.line[i]);
    const int parts = ceil_to_int(size / kSide);
    for (int part = 0; part < parts; ++part) {
      const Vec2 at = mix(road.line[i - 1], road.line[i], (part + 0.5) / parts) / kSide;
      double& in_square = lengths[{floor_to_int(at.x), floor_to_int(at.y)}];
      in_square += size / parts;
      if (in_square <= kMostLength) continue;
      throw InputError(
          fmt::format("osm.file: {} is heaped on itself: the limit for a road of over {} nodes is {} m in "
                      "a square of {} m",
                      road.source->name, kMostWayNodes, kMostLength, kSide));
    }
  }
}

}  // namespace

void thin_dense_roads(Place& place) {
  const std::map<Point, int> visits = visits_of(place.roads);
  for (MappedLine& road : place.roads) {
    if (!is_long(road)) continue;
    check_cancel();
    const std::size_t before = road.line.size();
    road.line = thinned(road.line, visits);
    check_crowding(road);
    if (road.line.size() < before)
      place.mishaps["road of over 2000 nodes simplified, within 5 cm"].push_back(road.source->name);
  }
}

}  // namespace cardo
