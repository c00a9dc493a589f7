#include "detail/lanes/turn_rules.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

bool is_ruled_out_by(const TrafficTag& tag, const StreetWeb& web, std::span<const Arm> onward) {
  bool passes = false;
  for (const Arm arm : onward) {
    if (web.start_of(arm) != tag.points[1]) continue;
    passes = true;
    const std::vector<Point>& points = web[arm].points;
    const Vec2 way = metres(points[arm.backwards ? points.size() - 2 : 1]) - metres(tag.points[1]);
    if (are_aligned(way, metres(tag.points[2]) - metres(tag.points[1]), 0.998))
      return tag.kind == TrafficTag::Kind::NoTurn;
  }
  return passes && tag.kind == TrafficTag::Kind::OnlyTurn;
}

/// Empty unless they suit its lanes and its junction.
std::vector<int> mapped_arrows(const Street& street, Arm arm, int lanes, int turns, bool keeps_left) {
  for (const TrafficTag& tag : street.traffic_tags) {
    if (tag.kind != TrafficTag::Kind::Arrows || count_of(tag.arrows) != lanes ||
        tag.points[0] != first_point(street, arm.reversed()))
      continue;
    std::vector<int> arrows;
    arrows.reserve(lanes);
    for (int i = 0; i < lanes; ++i) arrows.push_back(tag.arrows[keeps_left ? i : lanes - 1 - i] & turns);
    if (std::ranges::count(arrows, 0) == 0) return arrows;
  }
  return {};
}

}  // namespace

std::vector<int> turns_onto(const StreetWeb& web, Arm from, const std::vector<Arm>& ahead) {
  const Vec2 heading = -web.heading_of(from.reversed());
  std::vector<double> angles;
  int straight = -1;
  double least = radians(45);
  for (const Arm arm : ahead) {
    angles.push_back(angle_between(heading, web.heading_of(arm)));
    // At a fork, the road that carries on is the one of the same kind.
    const bool is_like = web[arm].kind == web[from].kind && web[arm].section.lanes >= web[from].section.lanes;
    const bool circles = web[from].roundabout && web[arm].roundabout;
    const double bend = circles ? -1 : std::abs(angles.back()) * (is_like ? 0.9 : 1) + (is_like ? 0 : radians(10));
    if (bend >= least || arm.street == from.street) continue;
    least = bend;
    straight = count_of(angles) - 1;
  }
  std::vector<int> turns;
  for (int i = 0; i < count_of(ahead); ++i) {
    const int side = angles[i] > (straight < 0 ? 0 : angles[straight]) ? kLeftTurn : kRightTurn;
    const bool doubles_back = std::abs(angles[i]) > radians(155) || ahead[i] == from.reversed();
    turns.push_back(doubles_back ? 0 : side);
  }
  if (straight >= 0) turns[straight] = kStraightOn;
  return turns;
}

double room_to_turn(const StreetWeb& web, Arm arm, Arm other) {
  constexpr double kCorner = 3;
  const double cosine = dot(web.heading_of(arm), web.heading_of(other));
  if (arm == other || cosine < -0.8) return 0;
  const double sine = std::max(std::sqrt(std::max(0.0, 1 - square(cosine))), 0.3);
  return (web[other].section.carriageway + web[arm].section.carriageway * cosine) / (2 * sine) + kCorner;
}

bool is_forbidden(const StreetWeb& web, const std::vector<Arm>& way) {
  for (int i = 0; i < count_of(way); ++i) {
    for (const TrafficTag& tag : web[way[i]].traffic_tags) {
      if (tag.kind >= TrafficTag::Kind::NoTurn && tag.points[0] == web.start_of(way[i].reversed()) &&
          is_ruled_out_by(tag, web, std::span(way).subspan(i + 1)))
        return true;
    }
  }
  return false;
}

std::vector<int> arrows_of(const Street& street, Arm arm, int lanes, int turns, bool pocket, bool keeps_left) {
  std::vector<int> arrows = mapped_arrows(street, arm, lanes, turns, keeps_left);
  if (!arrows.empty() || lanes == 0) return arrows;
  const int offside = offside_turn(keeps_left);
  const int shared = pocket ? lanes - 1 : lanes;
  if (pocket && turns != offside) turns &= ~offside;
  for (int i = 0; i < shared; ++i) {
    // With no way straight on, each half of the road turns to its own side.
    const bool is_forked = (turns & kStraightOn) == 0;
    const bool is_near = is_forked ? 2 * i < shared : i == 0;
    const bool is_far = is_forked ? 2 * i + 2 > shared : i == shared - 1;
    const int own = turns & (kStraightOn | (is_near ? kerbside_turn(keeps_left) : 0) | (is_far ? offside : 0));
    arrows.push_back(own == 0 ? turns : own);
  }
  if (pocket) arrows.push_back(offside);
  return arrows;
}

double speed_limit_of(const Street& street, Zone zone) {
  // In km/h, for each class in each zone.
  constexpr std::array<std::array<std::uint8_t, kZoneNames.size()>, 6> kLimits{{{50, 50, 60, 60, 50, 80},
                                                                                {40, 40, 50, 50, 50, 70},
                                                                                {30, 30, 40, 40, 30, 50},
                                                                                {80, 80, 80, 80, 80, 110},
                                                                                {20, 20, 20, 20, 20, 30},
                                                                                {10, 10, 10, 10, 10, 10}}};
  if (street.speed_limit > 0) return street.speed_limit;
  if (street.ramp) return 60 / 3.6;
  return (street.roundabout ? 30 : kLimits.at(static_cast<int>(street.kind)).at(static_cast<int>(zone))) / 3.6;
}

}  // namespace cardo
