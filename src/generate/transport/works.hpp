#pragma once

#include <map>

#include "generate/transport/corridors.hpp"

namespace cardo {

/// What corridors add to a city.
struct Works {
  std::vector<Street> streets;
  /// By its index, the parts of each street that is to bridge one.
  std::map<int, std::vector<Street>> bridged;
  Transport transport;
};

/// Builds corridors whose lines are settled over a network, whose streets keep their heights. A motorway that no
/// interchange joins to those is left out, with a warning.
Works build_corridors(Corridors& corridors, const Network& streets, const City& city);

}  // namespace cardo
