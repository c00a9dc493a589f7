#include "detail/streets/junctions.hpp"

#include <algorithm>

namespace cardo {

const JunctionShape& Junctions::shape_of(int node) const {
  return shapes_.at(node, [&] { return junction_shape(city_->network, city_->network.nodes[node]); });
}

double Junctions::reach_of(Arm arm) const {
  const int node = city_->network.start_of(arm);
  const std::vector<Arm>& arms = city_->network.nodes[node].arms;
  return shape_of(node).reach[std::ranges::find(arms, arm) - arms.begin()];
}

}  // namespace cardo
