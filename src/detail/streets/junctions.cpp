#include "detail/streets/junctions.hpp"

#include <algorithm>

#include "model/derived/driving_side.hpp"

namespace cardo {

Junctions::Junctions(const City& city, std::vector<StreetRule> given)
    : city_(&city),
      keeps_left_(cardo::keeps_left(city)),
      shapes_(city.network.nodes.size()),
      given_(std::move(given)),
      found_(given_.empty() ? city.network.streets.size() : 0),
      rules_(StreetWeb(city)) {}

const StreetRule& Junctions::rule_of(int street) const {
  if (!given_.empty()) return given_[street];
  return found_.at(street, [&] {
    const std::scoped_lock lock(mutex_);
    return rules_.of(street);
  });
}

const JunctionShape& Junctions::shape_of(int node) const {
  return shapes_.at(node, [&] { return junction_shape(city_->network, city_->network.nodes[node]); });
}

double Junctions::reach_of(Arm arm) const {
  const int node = city_->network.start_of(arm);
  const std::vector<Arm>& arms = city_->network.nodes[node].arms;
  return shape_of(node).reach[std::ranges::find(arms, arm) - arms.begin()];
}

}  // namespace cardo
