#include "generate/streets/bridges.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

bool is_over_water(Point from, Point to, const Terrain& terrain) {
  constexpr double kAbutment = 2;
  if (terrain.shore.at(metres(from)) > 2 * distance(metres(from), metres(to)) + 30) return false;
  return std::ranges::any_of(subdivide({metres(from), metres(to)}, 2),
                             [&](Vec2 at) { return terrain.shore.at(at) < kAbutment; });
}

}  // namespace

std::vector<Street> split_at_bridges(const Street& street, const Terrain& terrain) {
  Street blank = street;
  blank.points.clear();
  blank.heights.clear();
  blank.walls.clear();
  std::vector<Street> parts;
  for (int i = 1; i < count_of(street.points); ++i) {
    const bool bridge = is_over_water(street.points[i - 1], street.points[i], terrain);
    if (i == 1 || parts.back().bridge != bridge) {
      Street& part = parts.emplace_back(blank);
      part.bridge = bridge;
      part.points = {street.points[i - 1]};
      part.heights = {street.heights[i - 1]};
    }
    parts.back().points.push_back(street.points[i]);
    parts.back().heights.push_back(street.heights[i]);
  }
  return parts;
}

Network split_at_bridges(const Network& network, const Terrain& terrain, Context& context) {
  std::vector<std::vector<Street>> parts(network.streets.size());
  context.parallel_for(parts.size(), [&](std::size_t i) { parts[i] = split_at_bridges(network.streets[i], terrain); });
  return connect(flatten(std::move(parts)), terrain.bounds());
}

}  // namespace cardo
