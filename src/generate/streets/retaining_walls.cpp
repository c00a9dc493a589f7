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

}  // namespace

void place_retaining_walls(Network& network, const Reaches& reaches, const City& city) {
  for (int index = 0; index < count_of(network.streets); ++index) {
    Street& street = network.streets[index];
    if (street.bridge || street.imported || !street.walls.empty()) continue;
    const Polyline line = metres(street.points);
    const std::vector<double> stations = stations_of(line);
    for (const Walls side : {kLeftWall, kRightWall}) {
      std::vector<bool> wanted;
      for (int i = 1; i < count_of(line); ++i) {
        const Pose middle{mix(line[i - 1], line[i], 0.5), unit(line[i] - line[i - 1])};
        const Vec2 beside = middle.offset(0, (street.section.width / 2 + 2) * (side == kLeftWall ? 1 : -1));
        const double step = city.terrain->height.at(beside) - (street.heights[i - 1] + street.heights[i]) / 2;
        const bool clear =
            stations[i - 1] > reaches[index][0] - 1 && stations[i] < stations.back() - reaches[index][1] + 1;
        wanted.push_back(clear && std::abs(step) > city.recipe.streets.retaining_walls &&
                         city.terrain->shore.at(beside) > 25 &&
                         city.bounds().depth_of(beside) > (city.terrain->province ? 40 : 5));
      }
      add_runs(street, stations, wanted, side);
    }
  }
}

}  // namespace cardo
