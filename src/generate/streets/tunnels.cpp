#include "generate/streets/tunnels.hpp"

#include <ranges>

#include "base/lists.hpp"
#include "model/derived/paving.hpp"

namespace cardo {

std::vector<Street> split_by_storey(const Street& street, const std::vector<Storey>& storeys) {
  std::vector<Street> parts;
  for (int first = 0, last = 0; first < count_of(storeys); first = last) {
    while (last < count_of(storeys) && storeys[last] == storeys[first]) ++last;
    Street& part = parts.emplace_back(part_of(street, first, last));
    if (first > 0) part.id = id_at(part.points[0], part.points[1]);
    if (storeys[first] == street.storey) continue;
    part.storey = storeys[first];
    part.bridge = part.storey == Storey::Raised;
    part.walls.clear();
  }
  return parts;
}

std::vector<Street> tunnelled(Street street, const std::array<double, 2>& reaches, const Terrain& terrain) {
  // In metres: the cut that calls for a tunnel, the cut at its portals, and the open road beyond a junction.
  constexpr double kDeepCut = 11;
  constexpr double kPortalDepth = 7.5;
  constexpr double kApproach = 14;
  const Polyline line = metres(street.points);
  const auto depth = [&](const std::vector<double>& heights, int i) { return terrain.height.at(line[i]) - heights[i]; };
  bool is_deep = false;
  for (int i = 0; i < count_of(line); ++i) is_deep = is_deep || depth(street.heights, i) > kDeepCut;
  if (!is_deep || street.storey != Storey::Ground || street.bridge) return {std::move(street)};

  // It climbs no higher than an even grade from end to end, and has no need of the embankments that led up the ridge.
  const std::vector<double> stations = stations_of(line);
  const Interval open{reaches[0], stations.back() - reaches[1]};
  std::vector<double> heights = street.heights;
  for (int i = 1; i + 1 < count_of(line); ++i) {
    const double share = saturate((stations[i] - open.low) / std::max(open.high - open.low, 1.0));
    heights[i] = round_to_mm(std::min(heights[i], mix(heights.front(), heights.back(), share)));
  }
  std::vector<Storey> storeys(line.size() - 1, Storey::Ground);
  const auto is_under = [&](int i) {
    return depth(heights, i) > kPortalDepth && stations[i] > open.low + kApproach &&
           stations[i] < open.high - kApproach && terrain.shore.at(line[i]) > 10;
  };
  for (int first = 0, last = 0; first < count_of(storeys); first = last + 1) {
    for (last = first; last < count_of(storeys) && is_under(last) && is_under(last + 1);) ++last;
    if (stations[last] - stations[first] >= 30)
      std::fill(storeys.begin() + first, storeys.begin() + last, Storey::Tunnel);
  }
  const auto is_drowned = [&](int i) {
    return heights[i] < terrain.above_water(line[i], 1) && terrain.shore.at(line[i]) < 30;
  };
  if (std::ranges::count(storeys, Storey::Tunnel) == 0 ||
      std::ranges::any_of(std::views::iota(0, count_of(line)), is_drowned))
    return {std::move(street)};
  street.heights = std::move(heights);
  return split_by_storey(street, storeys);
}

Network with_tunnels(Network network, const Terrain& terrain) {
  const Reaches reaches = junction_reaches(network);
  std::vector<Street> streets;
  for (int i = 0; i < count_of(reaches); ++i)
    append(streets, tunnelled(std::move(network.streets[i]), reaches[i], terrain));
  Network joined = join_up(std::move(streets), terrain.bounds());
  network.nodes = std::move(joined.nodes);
  network.streets = std::move(joined.streets);
  return network;
}

}  // namespace cardo
