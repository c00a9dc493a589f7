#include "model/derived/frontage.hpp"

#include "base/lists.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

void add_fronts(const Ring& ring, const std::vector<std::uint8_t>& tags, std::vector<Front>& fronts) {
  constexpr double kStraight = 0.94;  // The cosine of 20 degrees.
  const auto continues = [](const Front& front, const Front& next) {
    return front.to == next.from && are_aligned(front.to - front.from, next.to - next.from, kStraight);
  };
  const std::size_t first = fronts.size();
  for (int i = 0; i < count_of(ring); ++i) {
    if (tags[i] == kNoFrontage) continue;
    const Front edge{metres(ring[i]), metres(cyclic(ring, i + 1)), tags[i]};
    if (fronts.size() > first && continues(fronts.back(), edge)) {
      fronts.back().to = edge.to;
    } else {
      fronts.push_back(edge);
    }
  }
  if (fronts.size() > first + 1 && continues(fronts.back(), fronts[first])) {
    fronts[first].from = fronts.back().from;
    fronts.pop_back();
  }
}

}  // namespace

std::vector<Front> fronts_of(const TaggedPolygon& shape) {
  std::vector<Front> fronts;
  fronts.reserve(4);
  for (int r = 0; r < count_of(shape.rings); ++r) add_fronts(shape.rings[r], shape.tags[r], fronts);
  std::ranges::sort(fronts, [](const Front& a, const Front& b) {
    const double first = squared_length(a.to - a.from) * square(2 + a.tag);
    const double second = squared_length(b.to - b.from) * square(2 + b.tag);
    return first != second ? first > second : std::pair(a.from.x, a.from.y) < std::pair(b.from.x, b.from.y);
  });
  return fronts;
}

std::vector<Polyline> frontage_lines(const TaggedPolygon& shape) {
  std::vector<Polyline> lines;
  for (int r = 0; r < count_of(shape.rings); ++r) {
    const Ring& ring = shape.rings[r];
    const std::vector<std::uint8_t>& tags = shape.tags[r];
    const int first = static_cast<int>(std::ranges::find(tags, kNoFrontage) - tags.begin());
    for (int k = 0; k < count_of(ring); ++k) {
      const int i = (first + k) % count_of(ring);
      if (tags[i] == kNoFrontage) continue;
      if (k == 0 || cyclic(tags, i - 1) == kNoFrontage) lines.push_back({metres(ring[i])});
      lines.back().push_back(metres(cyclic(ring, i + 1)));
    }
  }
  return lines;
}

bool has_frontage(const TaggedPolygon& shape, double least) {
  for (int r = 0; r < count_of(shape.rings); ++r) {
    const Ring& ring = shape.rings[r];
    for (int i = 0; i < count_of(ring) && least > 0; ++i) {
      if (shape.tags[r][i] != kNoFrontage) least -= distance(metres(ring[i]), metres(cyclic(ring, i + 1)));
    }
  }
  return least <= 0;
}

double frontage_length(const TaggedPolygon& shape) {
  double total = 0;
  for (int r = 0; r < count_of(shape.rings); ++r) {
    const Ring& ring = shape.rings[r];
    for (int i = 0; i < count_of(ring); ++i) {
      if (shape.tags[r][i] != kNoFrontage) total += distance(metres(ring[i]), metres(cyclic(ring, i + 1)));
    }
  }
  return total;
}

EdgeDistances distances_to_edges(const TaggedPolygon& shape, Vec2 place) {
  EdgeDistances distances;
  for (int r = 0; r < count_of(shape.rings); ++r) {
    const Ring& ring = shape.rings[r];
    for (int i = 0; i < count_of(ring); ++i) {
      double& nearest = shape.tags[r][i] == kNoFrontage ? distances.inner : distances.frontage;
      nearest = std::min(nearest, distance_to_segment(place, metres(ring[i]), metres(cyclic(ring, i + 1))));
    }
  }
  return distances;
}

Region park_heart(const Lot& park) {
  const Polygon& land = park.shape.rings;
  const bool open = area_of(land) >= 2000 && frontage_length(park.shape) >= 0.35 * perimeter_of(land[0]);
  return open ? offset(land, -26) : Region();
}

}  // namespace cardo
