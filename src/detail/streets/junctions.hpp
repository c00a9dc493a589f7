#pragma once

#include "base/memo.hpp"
#include "model/derived/paving.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The shapes of a city's junctions, each worked out once. It refers to the city, and is safe on any thread.
class Junctions {
 public:
  explicit Junctions(const City& city) : city_(&city), shapes_(city.network.nodes.size()) {}

  const City& city() const { return *city_; }
  const JunctionShape& shape_of(int node) const;
  /// The metres along an arm that its junction takes up.
  double reach_of(Arm arm) const;

 private:
  const City* city_;
  Memo<JunctionShape> shapes_;
};

}  // namespace cardo
