#pragma once

#include <vector>

#include "detail/streets/junctions.hpp"

namespace cardo {

/// The metres of kerb that one parked car has.
inline constexpr double kParkingBay = 6;

/// The right side of an arm, between its junctions.
struct Kerbside {
  Kerbside(Arm own, const Junctions& known);

  /// `inset` metres onto the pavement.
  Pose beside_kerb(double station, double inset) const;
  /// The same, facing the road.
  Pose facing_road(double station, double inset) const;
  /// Where lamps and trees stand. On a main street the second is a lamp.
  std::vector<double> stations() const;
  /// The middle of each bay, if cars may park.
  std::vector<double> bays() const;
  std::vector<Pose> parked_cars() const;

  /// The way that traffic beside it goes, if the street has any that way.
  Arm driven() const { return junctions->keeps_left() ? arm.reversed() : arm; }
  /// The station that is so many metres from the node which that traffic leaves.
  double downstream(double metres) const { return junctions->keeps_left() ? length_of(line) - metres : metres; }
  /// The turn from its own heading to one that faces that traffic.
  Vec2 facing_traffic() const { return {junctions->keeps_left() ? 1 : -1, 0}; }

  const Junctions* junctions;
  Arm arm;
  const Street* street;
  Polyline line;
  Random random;
  double from;
  double to;
  double pavement;
  Zone zone;
};

/// Stations about 12 m apart between two others.
std::vector<double> kerb_stations(double from, double to);

/// Whether a street is in the low, close centre of a European town.
bool is_historic(const Street& street, const City& city);

/// The same for every block of a street, so that a row of trees or poles runs its whole length.
Random random_by_name(const Street& street);

}  // namespace cardo
