#pragma once

#include "detail/city_detail.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// Along the edge of a motorway, between two of its points.
struct Barrier {
  enum class Kind : std::uint8_t { GuardRail, Concrete, NoiseWall };

  Kind kind = Kind::GuardRail;
  int side = 1;  ///< 1 on the left.
  int first = 0;
  int last = 0;
};

/// On both sides, but where a slip road joins it or meets a street. It has a noise wall where it passes homes.
std::vector<Barrier> barriers_of(int street, const CityDetail& detail);

/// Those of the town stand on its outer barrier.
std::vector<Prop> motorway_lamps(int street, const CityDetail& detail);

/// Signs over a carriageway, before an exit. It refers to the city.
struct Gantry {
  Pose at;  ///< Heading with the traffic.
  double level = 0;
  double half_width = 0;
  int exit_side = -1;
  std::string_view onward;
  std::string_view exit;
};
std::optional<Gantry> gantry_of(int street, const CityDetail& detail);

}  // namespace cardo
