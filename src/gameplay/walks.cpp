#include "gameplay/walks.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

Walk walk_on(const WalkLine& line, const Network& network, const Ground& ground) {
  const Street& street = network.streets[line.from / 4];
  Track track = draped(line.line, street, ground);
  if (!line.on_road.empty())
    track = flatten<glm::dvec3>({{track.front()}, draped(line.on_road, street, ground, Ground::kKerb), {track.back()}});
  return {id_within(walk_vertex_id(network, line.from), static_cast<int>(line.kind), walk_vertex_id(network, line.to)),
          line.kind,
          line.from / 4,
          {line.from, line.to, std::move(track)},
          line.marked,
          line.signal};
}

}  // namespace

std::vector<Walk> walks_of(const CityDetail& detail) {
  const Network& network = detail.city.network;
  std::vector<Walk> walks;
  const auto add = [&](const std::vector<WalkLine>& lines) {
    for (const WalkLine& line : lines) walks.push_back(walk_on(line, network, detail.ground));
  };
  for (int street = 0; street < count_of(network.streets); ++street) add(detail.walk_lines.of_street(street));
  const bool has_junction = std::ranges::any_of(network.nodes, [](const Node& node) { return node.arms.size() > 2; });
  for (int node = 0; node < count_of(network.nodes); ++node) {
    add(detail.walk_lines.of_node(node));
    if (!has_junction) add(detail.walk_lines.crossings_at_bend(node));
  }
  return walks;
}

}  // namespace cardo
