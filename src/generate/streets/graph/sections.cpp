#include "generate/streets/graph/sections.hpp"

namespace cardo {
namespace {

Section section_of(const Profile& profile) {
  const double carriageway = round_to_mm(profile.lanes * profile.lane_width + profile.median + 2 * profile.parking);
  return {round_to_mm(carriageway + 2 * profile.pavement),
          carriageway,
          profile.median,
          profile.parking,
          profile.trees,
          profile.lanes};
}

Section fitted_to(double width, double trees) {
  const double carriageway = round_to_mm(width - 2 * std::clamp(0.2 * width - 0.3, 0.8, 4.5));
  const int lanes = carriageway < 5.2 ? 1 : std::max(2, 2 * floor_to_int(carriageway / 6.2));
  return {width, carriageway, 0, carriageway - 2.9 * lanes > 3.6 ? 1.9 : 0, trees, lanes};
}

bool is_rural(const StreetLine& piece, const Districts& districts) {
  // A long view keeps a road from changing width back and forth along the town's edge.
  const Pose pose = halfway_along(piece.line);
  double rank = 0;
  for (int i = -3; i <= 3; ++i) rank += districts.rank.at(pose.offset(40.0 * i, 0)) / 7;
  return rank > 0.98 && districts.rank.at(pose.at) > 0.8;
}

}  // namespace

Section section_for(const StreetLine& piece, const City& city) {
  const StreetSettings& settings = city.recipe.streets;
  const StreetSpec& spec = piece.spec;
  if (spec.roundabout) return section_of({2, 4, 0, 0, 2.5, 0});
  const bool among_houses = city.districts->zone_at(halfway_along(piece.line).at) > Zone::Industrial;
  const Profile& minor = among_houses ? settings.residential : settings.local;
  const Profile& major = spec.kind == StreetClass::Collector ? settings.collector : settings.arterial;
  const Profile& profile = is_major(spec.kind) ? major : minor;
  if (spec.tramway) {
    Section section =
        section_of({profile.lanes, profile.lane_width, kTramwayWidth, 0, profile.pavement, profile.trees});
    section.tramway = true;
    return section;
  }
  if (spec.width) return fitted_to(*spec.width, profile.trees);
  if (!is_major(spec.kind) || spec.given || !is_rural(piece, city.districts)) return section_of(profile);
  return section_of({2, profile.lane_width + (spec.kind == StreetClass::Arterial ? 1 : 0.6), 0, 0, 1.3, 0});
}

}  // namespace cardo
