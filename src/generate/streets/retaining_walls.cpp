#include "generate/streets/retaining_walls.hpp"

#include "base/lists.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

/// A wall dies away over the last 20 m at each end, so a shorter one would hold nothing.
constexpr double kLeastLength = 38;

/// Keeps the runs of `wanted` segments that are long enough.
void add_runs(Street& street, const std::vector<double>& stations, const std::vector<bool>& wanted, Walls side) {
  for (int first = 0, end = 0; first < count_of(wanted); first = end + 1) {
    for (end = first; end < count_of(wanted) && wanted[end];) ++end;
    if (stations[end] - stations[first] < kLeastLength) continue;
    street.walls.resize(wanted.size());
    for (int i = first; i < end; ++i) street.walls[i] |= side;
  }
}

void place_walls_along(int index, Network& network, const City& city) {
  Street& street = network.streets[index];
  if (street.bridge || street.imported || street.storey != Storey::Ground || is_motorway(street) ||
      !street.walls.empty())
    return;
  const Polyline line = metres(street.points);
  const std::vector<double> stations = stations_of(line);
  if (stations.back() < kLeastLength) return;
  const Polyline headings = headings_of(line);
  for (const Walls side : {kLeftWall, kRightWall}) {
    std::vector<bool> wanted;
    for (int i = 1; i < count_of(line); ++i) {
      const Pose middle{mix(line[i - 1], line[i], 0.5), headings[i - 1]};
      const Vec2 beside = middle.offset(0, (street.section.width / 2 + 2) * (side == kLeftWall ? 1 : -1));
      const double step = city.terrain->height.at(beside) - (street.heights[i - 1] + street.heights[i]) / 2;
      if (std::abs(step) <= city.recipe.streets.retaining_walls) continue;
      wanted.resize(headings.size());
      wanted[i - 1] =
          city.terrain->shore.at(beside) > 25 && city.bounds().depth_of(beside) > (city.terrain->province ? 40 : 5);
    }
    if (wanted.empty()) continue;
    const double start = junction_reach(network, {index, false}) - 1;
    const double end = stations.back() - junction_reach(network, {index, true}) + 1;
    for (int i = 0; i < count_of(wanted); ++i) wanted[i] = wanted[i] && stations[i] > start && stations[i + 1] < end;
    add_runs(street, stations, wanted, side);
  }
}

}  // namespace

void place_retaining_walls(Network& network, const City& city, Context& context) {
  context.parallel_for(network.streets.size(),
                       [&](std::size_t i) { place_walls_along(static_cast<int>(i), network, city); });
}

}  // namespace cardo
