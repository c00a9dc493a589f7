#include "gameplay/lanes/turn_fitting.hpp"

#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "geometry/joining_curves.hpp"

namespace cardo {
namespace {

/// A pose that a turn might pass through, and how far along its movement that is.
struct Waypoint {
  Pose pose;
  double station = 0;
  double detour = 0;  ///< Metres from the lane that it would keep to.
  bool is_reached = false;
};

/// Round the outside of a corner, or of a turning circle, which turns by `angle` at a node.
void add_swings(const Pose& arrival, double angle, double station, std::vector<Waypoint>& waypoints) {
  const Vec2 heading = turned(arrival.heading, direction_at(angle / 2));
  const Vec2 outwards = left_of(heading) * (angle > 0 ? -1.0 : 1.0);
  const bool turns_round = std::abs(angle) > radians(170);
  for (int i = 0; i < 14; ++i) {
    const double out = (turns_round ? kTightestTurn + 0.01 : 3) - 0.75 * i;
    waypoints.push_back({{arrival.at + outwards * out, heading}, station, 1 + std::abs(out) / 10});
  }
}

/// Where a car leaves its lane for the tightest loop round a node, and where it joins the lane that leads back.
void add_loop_ends(const Pose& arrival, double lane, double station, std::vector<Waypoint>& waypoints) {
  const double back =
      std::sqrt(std::max(0.0, 4 * square(kTightestTurn) - square(kTightestTurn + std::abs(lane)))) + 0.1;
  waypoints.push_back({{arrival.offset(-back, lane), arrival.heading}, station - back});
  waypoints.push_back({{arrival.offset(-back, -lane), -arrival.heading}, station + back});
}

std::vector<Waypoint> waypoints_of(const Movement& movement, int index, const Roadways& roadways) {
  constexpr double kSpacing = 3;
  std::vector<Waypoint> waypoints;
  double station = 0;
  std::optional<Pose> arrival;
  for (const Movement::Part& part : movement.parts) {
    const Alignment axis = axis_of(part, roadways);
    if (axis.empty()) continue;
    const CrossSection& across = roadways[part.run.roadway].usual;
    const double about_turn = across.keeps_left ? -kPi : kPi;
    const double angle = arrival ? angle_between(arrival->heading, axis[0].start.heading) : 0;
    if (arrival && std::abs(angle) > radians(50))
      add_swings(*arrival, std::abs(angle) > radians(179) ? about_turn : angle, station, waypoints);
    const double sign = part.run.backwards ? -1 : 1;
    const double lane =
        sign * across.middle_of(part.run.backwards, std::min(index, across.count_of(part.run.backwards) - 1));
    if (arrival && std::abs(angle) > radians(179)) add_loop_ends(*arrival, lane, station, waypoints);
    const double edge = std::max(across.left, -across.right) - 1.35;
    const double size = length_of(axis);
    for (int i = 0, count = std::max(1, round_to_int(size / kSpacing)); i < count; ++i) {
      const Pose pose = pose_at(axis, size * (i + 0.5) / count);
      for (const double left : {lane, 0.0, edge, -edge})
        waypoints.push_back(
            {{pose.offset(0, left), pose.heading}, station + size * (i + 0.5) / count, std::abs(left - lane)});
    }
    station += size;
    arrival = axis.back().end();
  }
  sort_by(waypoints, [](const Waypoint& one) { return one.station - (one.detour > 0 ? 1000 + 6 * one.detour : 0); });
  return waypoints;
}

class TurnFitter {
 public:
  TurnFitter(const Carriageway& carriageway, double overhang) : carriageway_(&carriageway), overhang_(overhang) {}

  /// Whether it arrives with no loop, and keeps to the carriageway.
  bool suits(const Alignment& line, const Pose& to) const {
    if (line.empty() || sharpest_curvature(line) * kTightestTurn > 1 + 1e-6) return false;
    double turning = 0;
    for (const Arc& arc : line) turning += std::abs(arc.curvature) * arc.length;
    const Pose end = line.back().end();
    return turning < std::abs(angle_between(line[0].start.heading, to.heading)) + radians(115) &&
           distance(end.at, to.at) + distance(end.heading, to.heading) < 1e-3 &&
           carriageway_->holds(line, kCarOutline, overhang_);
  }

  /// With one corner, or else with two arcs.
  Alignment direct(const Pose& from, const Pose& to) const {
    const double widest = widest_corner(from, to);
    for (double radius = widest; radius >= kTightestTurn;) {
      // One that is nearly straight is no better for being tighter.
      if (radius < widest && dot(from.heading, to.heading) > 0.97) break;
      if (Alignment line = corner_between(from, to, radius); suits(line, to)) return line;
      radius = radius > kTightestTurn ? std::max(kTightestTurn, 0.78 * radius) : 0;
    }
    if (Alignment line = biarc_between(from, to); suits(line, to)) return line;
    Alignment line = shortest_between(from, to, kTightestTurn);
    return suits(line, to) ? line : Alignment();
  }

  /// By way of as few waypoints as it needs, each as far on in its lane as can be reached.
  Alignment by_way_of(std::vector<Waypoint>& waypoints, const Waypoint& from, const Pose& to, double end) const {
    constexpr double kLongestHop = 24;
    if (end - from.station < kLongestHop) {
      if (Alignment line = direct(from.pose, to); !line.empty()) return line;
    }
    for (int i = count_of(waypoints) - 1; i >= 0; --i) {
      Waypoint& next = waypoints[i];
      if (next.is_reached || next.station < from.station + 1 || next.station > from.station + kLongestHop) continue;
      Alignment line = direct(from.pose, next.pose);
      if (line.empty()) continue;
      next.is_reached = true;
      if (const Alignment rest = by_way_of(waypoints, next, to, end); !rest.empty()) return flatten<Arc>({line, rest});
    }
    return {};
  }

 private:
  const Carriageway* carriageway_;
  double overhang_;
};

}  // namespace

Alignment fit_turn(const Pose& from, const Pose& to, int index, const Movement& movement, const Roadways& roadways,
                   const Carriageway& carriageway) {
  if (movement.parts.size() == 1) {
    const Alignment axis = axis_of(movement.parts[0], roadways);
    Alignment lane = offset(axis, cross(axis[0].start.heading, from.at - axis[0].start.at));
    if (distance(lane.back().end().at, to.at) < 1e-4 && sharpest_curvature(lane) * kTightestTurn < 1) return lane;
  }
  // A long one would cut across other lanes on a bend.
  const bool is_short = movement.length < (movement.parts.size() == 2 ? 50 : 36);
  std::vector<Waypoint> waypoints;
  // A car's side may pass over the kerb, if it must; its wheels barely do.
  for (const double overhang : {0.06, 0.4}) {
    const TurnFitter fitter(carriageway, overhang);
    if (Alignment line = is_short ? fitter.direct(from, to) : Alignment(); !line.empty()) return line;
    if (waypoints.empty()) waypoints = waypoints_of(movement, index, roadways);
    for (Waypoint& waypoint : waypoints) waypoint.is_reached = false;
    if (Alignment line = fitter.by_way_of(waypoints, {from}, to, movement.length); !line.empty()) return line;
  }
  return {};
}

}  // namespace cardo
