#include "city/network.hpp"

#include <map>
#include <utility>

#include "base/lists.hpp"

namespace cardo {

Polyline Network::line_of(Arm arm) const {
  const Polyline line = metres(streets[arm.street].points);
  return arm.backwards ? reversed(line) : line;
}

Network join_up(std::vector<Street> streets, const Box& bounds) {
  Network network{{}, std::move(streets)};
  std::map<Point, int> node_at;
  const auto attach = [&](Point at, Arm arm) {
    const auto [found, is_new] = node_at.try_emplace(at, count_of(network.nodes));
    if (is_new) network.nodes.push_back({at, {}, bounds.depth_of(metres(at)) < 0.01});
    network.nodes[found->second].arms.push_back(arm);
    return found->second;
  };
  for (int i = 0; i < count_of(network.streets); ++i) {
    Street& street = network.streets[i];
    street.from = attach(street.points.front(), {i, false});
    street.to = attach(street.points.back(), {i, true});
  }
  for (Node& node : network.nodes) {
    std::ranges::stable_sort(node.arms, {}, [&](Arm arm) {
      const std::vector<Point>& points = network.streets[arm.street].points;
      return angle_between({1, 0}, metres(points[arm.backwards ? points.size() - 2 : 1]) - metres(node.at));
    });
  }
  return network;
}

Network connect(std::vector<Street> streets, const Box& bounds) {
  for (Street& street : streets) street.id = id_at(street.points[0], street.points[1]);
  return join_up(std::move(streets), bounds);
}

}  // namespace cardo
