#include "generate/streets/graph/lattice.hpp"

#include "base/lists.hpp"

namespace cardo {

std::vector<double> Lattice::crossings(const Polyline& line) const {
  const std::vector<double> stations = stations_of(line);
  std::vector<double> found;
  for (int i = 1; i < count_of(line); ++i) {
    const Vec2 from = index_of(line[i - 1]);
    const Vec2 to = index_of(line[i]);
    const Vec2 run = abs(to - from) * step;
    const int along = run.x > run.y ? 0 : 1;
    if (floor_to_int(from[along]) == floor_to_int(to[along])) continue;
    const double crossed = std::floor(std::max(from[along], to[along]));
    found.push_back(mix(stations[i - 1], stations[i], (crossed - from[along]) / (to[along] - from[along])));
  }
  return found;
}

Lattice lattice_of(const Pattern& pattern, const StreetStyle& style, const City& city) {
  return {pattern.centre ? Vec2(pattern.centre->x, pattern.centre->y) : city.districts->sites.centre,
          direction_at(radians(pattern.angle)),
          {pattern.block_length.value_or(104 * style.block_size), pattern.block_width.value_or(72 * style.block_size)}};
}

std::optional<Lattice> city_lattice(const City& city, bool needed) {
  const StreetStyle& style = city.recipe.streets.style;
  for (const Pattern& pattern : style.growth.patterns) {
    if (pattern.type == "raster" && !pattern.radius && !pattern.noise && pattern.map.empty())
      return lattice_of(pattern, style, city);
  }
  return needed ? std::optional(lattice_of({}, style, city)) : std::nullopt;
}

}  // namespace cardo
