#pragma once

#include <map>
#include <vector>

#include "detail/lanes/street_web.hpp"

namespace cardo {

/// Which ways traffic runs along each street. One that has a single lane gets a direction by which traffic can both
/// come to it and go on. Failing that, it has two lanes if they fit without its parking, and else none.
///
/// Directions are chosen for one quarter at a time: the minor streets that join without touching a main road. So an
/// edit changes them in its own quarters alone. It refers to the web, and is for one thread at a time.
class Flows {
 public:
  explicit Flows(const StreetWeb& web);

  Flow of(int street);
  bool runs_along(Arm arm) { return cardo::runs_along(of(arm.street), arm); }
  /// The streets whose flows may depend on this one, or on which streets meet it.
  std::vector<int> dependants_of(int street) const;

 private:
  class Quarter;

  /// Its streets from this one on, as far as they go.
  std::vector<int> roundabout_from(Arm arm) const;
  Flow given_flow(int street) const;

  const StreetWeb* web_;
  bool keeps_left_;
  std::map<int, Flow> chosen_;
};

}  // namespace cardo
