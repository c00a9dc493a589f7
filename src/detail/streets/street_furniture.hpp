#pragma once

#include "detail/city_detail.hpp"
#include "detail/plant.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// Furniture depends on the ground and on obstacles up to this many metres from where it stands: at a car's axles.
inline constexpr double kFurnitureProbe = 1.4;
/// It keeps off the drives of the lots within this many metres of its street's paving.
inline constexpr double kDriveSearch = 2;

struct Furniture {
  std::vector<Plant> plants;
  std::vector<Prop> props;
};

/// All that stands along a street. None of it is in the way of a walk line, a drive or the rest.
Furniture furniture_of(int street_index, const CityDetail& detail);

}  // namespace cardo
