#include "generate/streets/bridges.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

constexpr double kAbutment = 2;

bool is_over_water(Point from, Point to, const Terrain& terrain) {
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

Network split_at_bridges(Network network, const Terrain& terrain, Context& context) {
  std::vector<std::vector<Street>> parts(network.streets.size());
  context.parallel_for(parts.size(), [&](std::size_t i) {
    Street& street = network.streets[i];
    const Box box = bounds_of(street.points);
    if (terrain.is_dry_within(box.centre(), length(box.size()) / 2 + kAbutment)) {
      street.bridge = false;
      street.walls.clear();
    } else {
      parts[i] = split_at_bridges(street, terrain);
    }
  });
  std::vector<Street> streets;
  streets.reserve(parts.size() + parts.size() / 16);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].empty()) streets.push_back(std::move(network.streets[i]));
    append(streets, std::move(parts[i]));
  }
  return connect(std::move(streets), terrain.bounds(), &context);
}

}  // namespace cardo
