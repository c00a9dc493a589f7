#include "scene/markings.hpp"

namespace cardo {
namespace {

constexpr double kLineWidth = 0.16;

void add_line(Region& paint, const Polyline& centre, double from, double to, double left) {
  if (to - from > 1) paint.push_back(snap(strip(offset(slice(centre, from, to), left), kLineWidth / 2)));
}

void add_dashes(Region& paint, const Polyline& centre, double from, double to, double left) {
  constexpr double kDash = 3;
  const int count = floor_to_int((to - from) / 9);
  for (int i = 0; i < count; ++i) {
    const Pose pose = pose_at(centre, mix(from, to, (i + 0.5) / count));
    paint.push_back(snap(rectangle(pose, -kDash / 2, kDash / 2, left - kLineWidth / 2, left + kLineWidth / 2)));
  }
}

/// Marks the end of a street at a junction, and returns the station at which lane lines may start.
double add_approach(Region& paint, const Survey& survey, Arm arm) {
  const Network& network = survey.city().network;
  const Street& street = network.streets[arm.street];
  const Node& node = network.nodes[arm.backwards ? street.to : street.from];
  const double reach = survey.paving().reach[arm.street][arm.backwards ? 1 : 0];
  const Polyline line = network.line_of(arm);
  if (node.arms.size() < 3 || length_of(line) < 2 * reach + 14) return reach;

  int main_arms = 0;
  for (const Arm other : node.arms) main_arms += network.streets[other.street].kind == StreetClass::Local ? 0 : 1;
  const District district = survey.city().districts.at(metres(node.at));
  const bool gives_way = street.kind == StreetClass::Local ? main_arms > 0 : main_arms > 2;
  const bool crossing = district == District::Centre ||
                        (district == District::DenseRing && (gives_way || (main_arms > 0 && node.arms.size() > 3))) ||
                        (district == District::Houses && main_arms > 2);
  const double half = street.section.carriageway / 2;
  double station = reach;
  if (crossing) {
    const Pose pose = pose_at(line, station + 1.7);
    const int stripes = floor_to_int((2 * half - 0.4) / 1.1);
    for (int i = 0; i < stripes; ++i) {
      const double left = (i + 0.5 - stripes / 2.0) * 1.1;
      paint.push_back(snap(rectangle(pose, -1.5, 1.5, left - 0.27, left + 0.27)));
    }
    station += 4.4;
  }
  // Traffic keeps right, so it arrives on the left of a line that leads away.
  if (gives_way || crossing) paint.push_back(snap(rectangle(pose_at(line, station), 0, 0.35, 0.1, half - 0.3)));
  return station + 0.6;
}

}  // namespace

Region markings_of(int street_index, const Survey& survey) {
  const Street& street = survey.city().network.streets[street_index];
  const Polyline centre = metres(street.points);
  Region paint;
  const double from = add_approach(paint, survey, {street_index, false});
  const double to = length_of(centre) - add_approach(paint, survey, {street_index, true});
  if (street.section.carriageway > 12) {
    for (const int side : {-1, 1}) {
      add_line(paint, centre, from, to, 0.16 * side);
      add_dashes(paint, centre, from, to, street.section.carriageway / 4 * side);
    }
  } else if (street.kind != StreetClass::Local || survey.city().districts.at(centre[0]) == District::Centre) {
    add_dashes(paint, centre, from, to, 0);
  }
  return paint;
}

}  // namespace cardo
