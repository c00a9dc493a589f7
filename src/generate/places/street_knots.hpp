#pragma once

#include <vector>

#include "model/plan/network.hpp"

namespace cardo {

/// Numbers every point of every street, of which those at a node are one. The nodes come first.
struct StreetKnots {
  struct Link {
    int to = 0;
    int street = 0;
    double length = 0;
  };

  explicit StreetKnots(const Network& network);

  /// Gives the streets these heights, one for each knot.
  void store(const std::vector<double>& heights, Network& network) const;
  std::vector<double> heights_in(const Network& network) const;

  Polyline places;
  std::vector<std::vector<Link>> links;     ///< From each knot.
  std::vector<std::vector<int>> of_street;  ///< The knots of each street's points.
};

inline bool is_on_plain_ground(const Street& street) { return !street.bridge && street.storey == Storey::Ground; }

}  // namespace cardo
