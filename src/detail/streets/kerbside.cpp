#include "detail/streets/kerbside.hpp"

#include "base/lists.hpp"
#include "detail/lanes/cross_section.hpp"

namespace cardo {

Kerbside::Kerbside(Arm own, const Junctions& known)
    : junctions(&known),
      arm(own),
      street(&known.city().network.streets[arm.street]),
      line(known.city().network.line_of(arm)),
      random(known.city().random("furniture").with(street->id, arm.backwards ? 1 : 0)),
      from(known.reach_of(arm)),
      to(length_of(line) - known.reach_of(arm.reversed())),
      pavement(street->section.mirrored(arm.backwards).pavement()),
      zone(known.city().districts->zone_at(halfway_along(line).at)) {}

Pose Kerbside::beside_kerb(double station, double inset) const {
  const Pose centre = pose_at(line, station);
  return {centre.offset(0, -street->section.carriageway / 2 - inset), centre.heading};
}

Pose Kerbside::facing_road(double station, double inset) const {
  const Pose along = beside_kerb(station, inset);
  return {along.at, left_of(along.heading)};
}

std::vector<double> Kerbside::stations() const { return kerb_stations(from, to); }

std::vector<double> Kerbside::bays() const {
  constexpr double kFromJunction = 7;
  std::vector<double> middles;
  if (street->bridge || junctions->rule_of(arm.street).is_inner ||
      cross_section_of(arm.street, *junctions).margins.at(arm.backwards ? 1 : 0) != Margin::Parking)
    return middles;
  const double first = std::max(from + kFromJunction, usual_from(arm, *junctions) + 2);
  const double last = std::min(to - kFromJunction, length_of(line) - usual_from(arm.reversed(), *junctions) - 2);
  for (int i = 0; first + kParkingBay * (i + 1) < last; ++i) middles.push_back(first + kParkingBay * (i + 0.5));
  return middles;
}

std::vector<Pose> Kerbside::parked_cars() const {
  const std::vector<double> middles = bays();
  std::vector<Pose> cars;
  for (int i = 0; i < count_of(middles); ++i) {
    const Random draw = random.with("car", i);
    if (!draw.chance("parked", zone <= Zone::Mixed ? 0.33 : 0.1)) continue;
    cars.push_back(beside_kerb(middles[i] + draw.range("shift", -0.3, 0.3), -1));
    const Flow flow = junctions->rule_of(arm.street).flow;
    if (flow == Flow::Both ? junctions->keeps_left() : !runs_along(flow, arm)) cars.back().heading *= -1;
  }
  return cars;
}

std::vector<double> kerb_stations(double from, double to) {
  std::vector<double> stations(to - from < 14 ? 0 : round_to_int((to - from - 6) / 12));
  for (int i = 0; i < count_of(stations); ++i) stations[i] = mix(from + 3, to - 3, (i + 0.5) / count_of(stations));
  return stations;
}

bool is_historic(const Street& street, const City& city) {
  if (city.recipe.districts.placement != "european") return false;
  const Vec2 middle = halfway_along(metres(street.points)).at;
  return city.districts->zone_at(middle) == Zone::Mixed && city.districts->nearest_to(middle) == 0;
}

Random random_by_name(const Street& street) {
  std::uint64_t key = 0;
  for (const char letter : street.name) key = Random(key).bits(static_cast<unsigned char>(letter));
  return Random(key);
}

}  // namespace cardo
