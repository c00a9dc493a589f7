#pragma once

#include "detail/city_detail.hpp"
#include "detail/plant.hpp"
#include "detail/prop.hpp"

namespace cardo {

/// Furniture depends on the ground and on obstacles up to this many metres from where it stands: at a car's axles.
inline constexpr double kFurnitureProbe = 1.4;

struct Furniture {
  std::vector<Plant> plants;
  std::vector<Prop> props;
};

/// Where lamps and trees stand along a kerb that runs between two stations. On a main street the second is a lamp.
std::vector<double> kerb_stations(double from, double to);

/// The cars parked on the right of a street, as it is seen from the arm's node.
std::vector<Pose> parked_cars(Arm arm, const Junctions& junctions);

/// A street's lamps, signals, trees and parked cars.
Furniture furniture_of(int street_index, const CityDetail& detail);

}  // namespace cardo
