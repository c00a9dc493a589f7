#include "geometry/tangles.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"

namespace cardo {

Segments segments_of(const Region& rings) {
  Segments edges;
  for (const Ring& ring : rings) {
    for (int i = 0; i < count_of(ring); ++i) edges.emplace_back(std::minmax(ring[i], cyclic(ring, i + 1)));
  }
  return edges;
}

double jaggedness_of(const Segments& edges) {
  double most = 0;
  for (const auto axis : {&Point::x, &Point::y}) {
    std::vector<int> ends;
    for (const auto& [from, to] : edges) ends.insert(ends.end(), {from.*axis, to.*axis});
    std::ranges::sort(ends);
    std::int64_t crossed = 0;
    for (const auto& [from, to] : edges) {
      const auto [low, high] = std::minmax(from.*axis, to.*axis);
      crossed += std::ranges::lower_bound(ends, high) - std::ranges::lower_bound(ends, low);
    }
    most = std::max(most, static_cast<double>(crossed) / std::max(1, count_of(ends)));
  }
  return most;
}

bool cross_more_than(Segments edges, int most) {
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
