#include "detail/transport/motorway_markings.hpp"

#include "base/lists.hpp"
#include "detail/lanes/cross_section.hpp"
#include "geometry/convex.hpp"

namespace cardo {
namespace {

constexpr double kEdgeLine = 0.24;

/// The road that a slip road parts from at a node.
struct ParentRoad {
  Polyline line;
  Interval lanes;  ///< Their edges, to the left of that line.

  /// Metres to the left of the line, and the place on it.
  std::pair<double, Pose> beside(Vec2 place) const {
    const Pose nearest = pose_at(line, nearest_station(line, place));
    return {cross(nearest.heading, place - nearest.at), nearest};
  }
  /// Metres by which a place is outside the lanes.
  double outside(Vec2 place) const {
    return std::max(lanes.low - beside(place).first, beside(place).first - lanes.high);
  }
};

/// Of two slip roads that part, the straighter is the parent.
std::optional<ParentRoad> parent_of(Arm arm, const Junctions& junctions) {
  const Network& network = junctions.city().network;
  const std::vector<Arm>& arms = network.nodes[network.start_of(arm)].arms;
  const auto bend = [&](Arm own) {
    const Polyline line = network.line_of(own);
    return std::pair(network.streets[own.street].ramp,
                     std::abs(cross(network.heading_of(own), pose_at(line, 60).at - line[0])));
  };
  for (const Arm other : arms) {
    if (other == arm || dot(network.heading_of(other), network.heading_of(arm)) < 0.98 || bend(other) >= bend(arm))
      continue;
    const CrossSection across = cross_section_of(other.street, junctions);
    return ParentRoad{metres(network.streets[other.street].points), {across.right, across.left}};
  }
  return std::nullopt;
}

class MotorwayPainter {
 public:
  MotorwayPainter(int street, const Junctions& junctions)
      : street_(&junctions.city().network.streets[street]),
        centre_(metres(street_->points)),
        across_(cross_section_of(street, junctions)) {
    for (const Arm arm : {Arm{street, false}, Arm{street, true}}) {
      if (const auto parent = street_->ramp ? parent_of(arm, junctions) : std::nullopt) parents_.push_back(*parent);
      const double clear = street_->ramp ? approach_of(arm, junctions).clear : 0;
      const Network& network = junctions.city().network;
      const auto is_street = [&](Arm other) { return !is_motorway(network.streets[other.street]); };
      if (std::ranges::none_of(network.nodes[network.start_of(arm)].arms, is_street)) continue;
      (arm.backwards ? along_.high : along_.low) = arm.backwards ? length_of(centre_) - clear : clear;
      if (approach_of(arm, junctions).stop_line) add_stop_line(arm.backwards ? along_.high + 0.4 : along_.low - 0.4);
    }
  }

  Region paint() && {
    if (along_.high - along_.low < 1) return std::move(paint_);
    const Polyline line = slice(centre_, along_.low, along_.high);
    for (const double left : {across_.right, across_.left}) add_edge_line(line, left);
    for (int lane = 1; lane < street_->section.lanes; ++lane) {
      // A speed-change lane has short, broad dashes.
      const bool is_extra = lane == 1 && across_.right + street_->section.carriageway / 2 < 1;
      add_dashes(across_.right + lane * across_.lane_width, is_extra ? Vec2(3, 6) : Vec2(6, 18), is_extra ? 0.3 : 0.16);
    }
    for (const ParentRoad& parent : parents_) add_bars(parent);
    return std::move(paint_);
  }

 private:
  void add(const Polyline& outline) {
    if (Ring ring = snap(outline); ring.size() == 4) paint_.push_back(std::move(ring));
  }

  void add_stop_line(double station) {
    add(rectangle(pose_at(centre_, station), -0.18, 0.18, across_.right + 0.2, across_.left - 0.2));
  }

  /// The inner line of a slip road starts from its parent's, and the outer one where the speed-change lane ends.
  void add_edge_line(const Polyline& line, double left) {
    const Polyline right_side = mitred(line, left - kEdgeLine / 2);
    const Polyline left_side = mitred(line, left + kEdgeLine / 2);
    const Polyline opposite = mitred(line, -left);
    for (int i = 1; i < count_of(line); ++i) {
      const auto is_covered = [&](const ParentRoad& parent) {
        const double outside = std::min(parent.outside(right_side[i - 1]), parent.outside(right_side[i]));
        const bool is_outer = parent.outside(opposite[i]) < parent.outside(right_side[i]) &&
                              across_.lane_width < parent.lanes.high - parent.lanes.low - 1;
        return distance_to_line(parent.line, line[i]) < 15 && outside < (is_outer ? kMotorwayLane - 0.6 : 0.1);
      };
      if (std::ranges::none_of(parents_, is_covered))
        add({right_side[i - 1], right_side[i], left_side[i], left_side[i - 1]});
    }
  }

  /// `pattern` is the metres of a dash, and from one to the next.
  void add_dashes(double left, Vec2 pattern, double width) {
    const int count = round_to_int((along_.high - along_.low) / pattern.y);
    for (int i = 0; i < count; ++i) {
      const double middle = mix(along_.low, along_.high, (i + 0.5) / count);
      const Pose from = pose_at(centre_, middle - pattern.x / 2);
      const Pose to = pose_at(centre_, middle + pattern.x / 2);
      add({from.offset(0, left - width / 2), to.offset(0, left - width / 2), to.offset(0, left + width / 2),
           from.offset(0, left + width / 2)});
    }
  }

  /// Slanting, from the slip road's lane to its parent's, as far as the paving runs between them.
  void add_bars(const ParentRoad& parent) {
    constexpr double kSpacing = 4.5;
    const double widest = parent.lanes.high - parent.lanes.low > 5 ? 5.2 : 2.4;
    for (int i = 0; i < floor_to_int((along_.high - along_.low) / kSpacing); ++i) {
      const Pose pose = pose_at(centre_, along_.low + kSpacing * (i + 0.5));
      const auto [left, nearest] = parent.beside(pose.at);
      const double side = left > 0 ? 1 : -1;
      const Vec2 near = nearest.offset(0, left - side * (across_.left + 0.35));
      const double gap = (left - side * across_.left - (side > 0 ? parent.lanes.high : parent.lanes.low)) * side;
      if (gap < 1.2 || gap > widest || distance(nearest.at, pose.at) > std::abs(left) + 0.1) continue;
      const Vec2 far = nearest.offset(0.7 * gap, (side > 0 ? parent.lanes.high : parent.lanes.low) + side * 0.35);
      const Polyline bar{near, near + nearest.heading * 0.9, far + nearest.heading * 0.9, far};
      add(side > 0 ? reversed(bar) : bar);
    }
  }

  const Street* street_;
  Polyline centre_;
  CrossSection across_;
  Interval along_{0, length_of(centre_)};
  std::vector<ParentRoad> parents_;
  Region paint_;
};

}  // namespace

Region motorway_markings(int street, const Junctions& junctions) { return MotorwayPainter(street, junctions).paint(); }

}  // namespace cardo
