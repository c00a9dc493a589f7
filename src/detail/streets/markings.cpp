#include "detail/streets/markings.hpp"

#include <algorithm>

#include "base/lists.hpp"
#include "detail/lanes/cross_section.hpp"
#include "detail/lanes/turn_rules.hpp"
#include "detail/transport/motorway_markings.hpp"

namespace cardo {
namespace {

constexpr double kLineWidth = 0.16;

/// Stations are along the street, and offsets to its left.
class RoadPainter {
 public:
  RoadPainter(int street, const Junctions& junctions)
      : junctions_(&junctions),
        street_(&junctions.city().network.streets[street]),
        centre_(metres(street_->points)),
        length_(length_of(centre_)) {}

  double length() const { return length_; }
  Region paint() && { return std::move(paint_); }

  /// The stripes, stop line and arrows at the node that an arm leaves.
  void add_approach(Arm arm, const CrossSection& across, bool has_pocket) {
    const Approach approach = approach_of(arm, *junctions_);
    const auto pose = [&](double from_node) {
      return pose_at(centre_, arm.backwards ? length_ - from_node : from_node);
    };
    const int count = approach.stripes ? floor_to_int((street_->section.carriageway - 0.4) / 1.1) : 0;
    for (int i = 0; approach.stripes && i < count; ++i) {
      const double left = (i + 0.5 - count / 2.0) * 1.1;
      const double half = (approach.stripes->high - approach.stripes->low) / 2;
      add_box(pose(approach.stripes->low + half), half, left - 0.27, left + 0.27);
    }
    const bool backwards = !arm.backwards;
    const int lanes = across.count_of(backwards);
    if (approach.stop_line && approach.clear < length_) {
      const auto [low, high] = std::minmax({across.line_at(backwards, 0), across.inner_edge(backwards)});
      add_box(pose(approach.clear - 0.425), 0.175, low + 0.2, high - 0.2);
    }
    const int turns = junctions_->rule_of(arm.street).at(arm).turns;
    constexpr double kToArrows = 7;
    if (lanes < 2 || turns == 0 || turns == kStraightOn ||
        length_ < approach.clear + kToArrows + approach_of(arm.reversed(), *junctions_).clear)
      return;
    const std::vector<int> arrows = arrows_of(*street_, arm.reversed(), lanes, turns, has_pocket, across.keeps_left);
    const Pose tail = pose(approach.clear + kToArrows);
    for (int i = 0; i < lanes; ++i)
      add_arrow({tail.offset(0, across.middle_of(backwards, i)), backwards ? -tail.heading : tail.heading}, arrows[i]);
  }

  /// Between two stations, over which the cross-section may change.
  void add_lane_lines(Interval along, const CrossSection& first, const CrossSection& last, bool has_island) {
    for (const bool backwards : {false, true}) {
      for (int i = 1; i < std::min(first.count_of(backwards), last.count_of(backwards)); ++i)
        add_dashes(along, {first.line_at(backwards, i), last.line_at(backwards, i)});
    }
    const auto gap = [](const CrossSection& across) {
      return std::abs(across.inner_edge(false) - across.inner_edge(true));
    };
    const bool is_two_way = first.counts[0] > 0 && first.counts[1] > 0;
    if (has_island || (!is_two_way && gap(first) < 1)) return;
    if (first == last && first.counts == std::array{1, 1} && gap(first) < 0.1) {
      add_dashes(along, Vec2(first.inner_edge(false)));
      return;
    }
    for (const bool backwards : {false, true}) {
      const auto edge = [&](const CrossSection& across) {
        return across.inner_edge(backwards) + across.inwards(backwards) * std::min(0.2, gap(across) / 2 - kLineWidth);
      };
      if (first.count_of(backwards) > 0) add_line(along, {edge(first), edge(last)});
    }
  }

  void add_margins(Interval along, const CrossSection& across) {
    for (const bool backwards : {false, true}) {
      const Margin margin = across.margin_of(backwards);
      const double edge = across.line_at(backwards, 0);
      const bool is_unlined = across.counts[0] + across.counts[1] < 2 || street_->bridge;
      if (margin == Margin::None || (margin == Margin::Parking && (is_unlined || street_->section.parking == 0)))
        continue;
      add_line({along.low + 3, along.high - 3}, Vec2(edge));
      if (margin != Margin::CycleLane || along.high - along.low < 45) continue;
      const Pose start = pose_at(centre_, backwards ? along.high - 6 : along.low + 6);
      const double middle = (edge - across.inwards(backwards) * street_->section.carriageway / 2) / 2;
      add_bicycle({start.offset(0, middle), backwards ? -start.heading : start.heading});
    }
  }

 private:
  void add_box(const Pose& middle, double half_length, double right, double left) {
    if (half_length > 0.05) paint_.push_back(snap(rectangle(middle, -half_length, half_length, right, left)));
  }

  /// Its corners are ahead of a pose and to its left, or with a `side` of -1 to its right.
  void add_shape(const Pose& pose, double side, std::initializer_list<Vec2> corners) {
    Polyline outline;
    for (const Vec2 corner : corners) outline.push_back(pose.offset(corner.x, side * corner.y));
    paint_.push_back(snap(side > 0 ? outline : reversed(outline)));
  }

  void add_arrow(const Pose& tail, int turns) {
    constexpr double kHalf = 0.09;
    if ((turns & kStraightOn) != 0) {
      add_shape(tail, 1, {{0, -kHalf}, {2.6, -kHalf}, {2.6, -0.32}, {4, 0}, {2.6, 0.32}, {2.6, kHalf}, {0, kHalf}});
    }
    for (const int side : {1, -1}) {
      if ((turns & (side > 0 ? kLeftTurn : kRightTurn)) == 0) continue;
      add_shape(tail, side,
                {{0, -kHalf},
                 {1.6, -kHalf},
                 {2.2, 0.42},
                 {2.8, 0.42},
                 {2.15, 0.9},
                 {1, 0.42},
                 {1.7, 0.42},
                 {1.35, kHalf},
                 {0, kHalf}});
    }
  }

  /// Seen from the side, and stretched along the lane as road marks are.
  void add_bicycle(const Pose& pose) {
    for (const double side : {-1.0, 1.0}) {
      add_shape(pose, side, {{0, 0.3}, {0.2, 0.1}, {0.6, 0.1}, {0.8, 0.3}, {0.6, 0.5}, {0.2, 0.5}});
      add_shape(pose, side, {{0.7, 0.25}, {1.1, 0}, {1.3, 0}, {1.3, 0.22}});
    }
  }

  void add_line(Interval along, Vec2 offsets) {
    if (along.high - along.low <= 1) return;
    Polyline line = slice(centre_, along.low, along.high);
    if (offsets.x == offsets.y) {
      line = offset(line, offsets.x);
    } else {
      const std::vector<double> stations = stations_of(line);
      const Polyline side = mitred(line, 1);
      for (int i = 0; i < count_of(line); ++i)
        line[i] = mix(line[i], side[i], mix(offsets.x, offsets.y, stations[i] / stations.back()));
    }
    paint_.push_back(snap(strip(line, kLineWidth / 2)));
  }

  void add_dashes(Interval along, Vec2 offsets) {
    constexpr double kDash = 3;
    const int count = floor_to_int((along.high - along.low) / 9);
    for (int i = 0; i < count; ++i) {
      const double share = (i + 0.5) / count;
      const Pose pose = pose_at(centre_, mix(along.low, along.high, share));
      const Vec2 heading =
          unit(pose.heading * (along.high - along.low) + left_of(pose.heading) * (offsets.y - offsets.x));
      add_box({pose.offset(0, mix(offsets.x, offsets.y, share)), heading}, kDash / 2, -kLineWidth / 2, kLineWidth / 2);
    }
  }

  const Junctions* junctions_;
  const Street* street_;
  Polyline centre_;
  double length_;
  Region paint_;
};

}  // namespace

bool is_marked_as_a_whole(const Street& street, double widest, const Districts& districts) {
  constexpr double kShortestApproach = 18;
  return has_lane_lines(street, districts) || street.section.median > 0 ||
         length_of(metres(street.points)) <= kShortestApproach + widest + 2 * kJunctionMargin;
}

Polyline median_of(int street_index, const Junctions& junctions) {
  const Network& network = junctions.city().network;
  const Street& street = network.streets[street_index];
  if (street.section.median < 1 || street.bridge || street.storey != Storey::Ground || street.section.tramway)
    return {};
  const StreetRule& rule = junctions.rule_of(street_index);
  if (rule.flow != Flow::Both || rule.is_inner) return {};
  const Polyline centre = metres(street.points);
  // It stops well short of a plain node, where the road may be narrowing.
  const auto margin = [&](Arm arm) {
    return usual_from(arm, junctions) + (network.nodes[network.start_of(arm)].arms.size() > 2 ? 1 : 8);
  };
  const double from = margin({street_index, false});
  const double to = length_of(centre) - margin({street_index, true});
  return to - from > 8 ? slice(centre, from, to) : Polyline{};
}

Region markings_of(int street_index, const Junctions& junctions) {
  const Street& street = junctions.city().network.streets[street_index];
  if (is_motorway(street)) return motorway_markings(street_index, junctions);
  const StreetRule& rule = junctions.rule_of(street_index);
  const CrossSection usual = cross_section_of(street_index, junctions);
  RoadPainter painter(street_index, junctions);
  for (const Arm arm : {Arm{street_index, false}, Arm{street_index, true}}) {
    const std::optional<Pocket> pocket = pocket_of(arm, junctions);
    painter.add_approach(arm, pocket ? pocket->across : usual, pocket.has_value());
    if (!pocket) continue;
    const auto between = [&](double near, double far) {
      return arm.backwards ? Interval{painter.length() - far, painter.length() - near} : Interval{near, far};
    };
    painter.add_lane_lines(between(pocket->end - Pocket::kLength, pocket->end), pocket->across, pocket->across, false);
    painter.add_lane_lines(between(pocket->end, pocket->end + Pocket::kTaper), arm.backwards ? usual : pocket->across,
                           arm.backwards ? pocket->across : usual, false);
  }
  if (rule.is_inner || rule.flow == Flow::None || !has_lane_lines(street, junctions.city().districts))
    return std::move(painter).paint();
  const Interval along{usual_from({street_index, false}, junctions),
                       painter.length() - usual_from({street_index, true}, junctions)};
  painter.add_lane_lines(along, usual, usual, !median_of(street_index, junctions).empty());
  painter.add_margins(along, usual);
  return std::move(painter).paint();
}

}  // namespace cardo
