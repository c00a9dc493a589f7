#pragma once

#include <mutex>

#include "base/memo.hpp"
#include "detail/lanes/traffic_rules.hpp"
#include "model/derived/paving.hpp"
#include "model/plan/city.hpp"

namespace cardo {

/// The shapes and rules of a city's junctions, each worked out once. It refers to the city, and is safe on any thread.
class Junctions {
 public:
  /// An excerpt lacks streets that the rules depend on, so it is given those of the whole city, one for each street.
  explicit Junctions(const City& city, std::vector<StreetRule> given = {});

  const City& city() const { return *city_; }
  bool keeps_left() const { return keeps_left_; }
  const JunctionShape& shape_of(int node) const;
  /// The metres along an arm that its junction takes up.
  double reach_of(Arm arm) const;
  const StreetRule& rule_of(int street) const;

 private:
  const City* city_;
  bool keeps_left_;
  Memo<JunctionShape> shapes_;
  std::vector<StreetRule> given_;
  Memo<StreetRule> found_;
  mutable std::mutex mutex_;  ///< For what follows.
  mutable TrafficRules rules_;
};

}  // namespace cardo
