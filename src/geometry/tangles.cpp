#include "geometry/tangles.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"

namespace cardo {

double jaggedness_of(const Region& rings) {
  double most = 0;
  for (const auto axis : {&Point::x, &Point::y}) {
    std::vector<int> corners;
    for (const Ring& ring : rings) {
      for (const Point corner : ring) corners.push_back(corner.*axis);
    }
    std::ranges::sort(corners);
    std::int64_t crossed = 0;
    for (const Ring& ring : rings) {
      for (int i = 0; i < count_of(ring); ++i) {
        const auto [low, high] = std::minmax(ring[i].*axis, cyclic(ring, i + 1).*axis);
        crossed += std::ranges::lower_bound(corners, high) - std::ranges::lower_bound(corners, low);
      }
    }
    most = std::max(most, static_cast<double>(crossed) / std::max(1, count_of(corners)));
  }
  return most;
}

bool cross_more_than(const Region& rings, int most) {
  std::vector<std::pair<Point, Point>> edges;
  for (const Ring& ring : rings) {
    for (int i = 0; i < count_of(ring); ++i) edges.emplace_back(std::minmax(ring[i], cyclic(ring, i + 1)));
  }
  std::ranges::sort(edges);
  const auto parts = [](const std::pair<Point, Point>& line, const std::pair<Point, Point>& ends) {
    const std::int64_t first = orientation(line.first, line.second, ends.first);
    const std::int64_t second = orientation(line.first, line.second, ends.second);
    return (first < 0 && second > 0) || (first > 0 && second < 0);
  };
  for (auto a = edges.begin(); a != edges.end(); ++a) {
    for (auto b = a + 1; b != edges.end() && b->first.x < a->second.x; ++b) {
      if (parts(*a, *b) && parts(*b, *a) && --most < 0) return true;
    }
  }
  return false;
}

}  // namespace cardo
