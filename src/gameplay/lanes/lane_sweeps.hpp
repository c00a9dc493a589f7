#pragma once

#include "gameplay/lanes/roadways.hpp"

namespace cardo {

/// What cars sweep along the lanes of all roadways, by the stations of their axes.
struct LaneSweeps {
  struct Owner {
    Run run;
    int index = 0;
  };

  SweepIndex index;
  std::vector<Owner> owners;
};

/// Leaves no two lanes in each other's way. Real roads may be mapped nearer together than they are taken to be wide:
/// one of several lanes that lies in another for long is dropped, and else both have a gap there.
LaneSweeps part_lanes(Roadways& roadways, const CityDetail& detail);

}  // namespace cardo
