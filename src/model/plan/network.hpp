#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/polyline.hpp"
#include "model/plan/id.hpp"

namespace cardo {

class Context;

/// Only imported maps have the last two.
enum class StreetClass : std::uint8_t { Arterial, Collector, Local, Highway, Alley, Path };

constexpr std::string_view name_of(StreetClass kind) {
  return std::array{"arterial", "collector", "local", "highway", "alley", "path"}[static_cast<int>(kind)];
}

constexpr bool is_major(StreetClass kind) { return kind < StreetClass::Local || kind == StreetClass::Highway; }

/// The ceiling on rise per metre.
constexpr double steepest_grade(StreetClass kind) {
  return std::array{0.12, 0.20, 0.20, 0.08, 0.25, 1.0}[static_cast<int>(kind)];
}
/// The rise per metre that streets are planned to. Junctions are level, so the ramps between them may need more.
constexpr double design_grade(StreetClass kind) { return steepest_grade(kind) * 0.85; }

/// What a real map says of one side of a street. The last three have no pavement.
enum class Sidewalk : std::uint8_t {
  Usual,      ///< A pavement, unless the street is a highway.
  Pavement,   ///< A pavement beside a highway.
  Roadside,   ///< People walk at the edge of the road.
  Elsewhere,  ///< They walk on the other side, or on a path of its own.
  Barred
};

/// Metres across a street. Left and right are as seen from its start.
struct Section {
  /// The paving beside a road that has no pavement.
  static constexpr double kRim = 0.4;
  static constexpr double kNarrowestLane = 2.2;

  double width = 0;        ///< With both pavements, as if each were the wider one.
  double carriageway = 0;  ///< From kerb to kerb: lanes, parking and median.
  double median = 0;
  double parking = 0;  ///< On each side.
  double trees = 0;    ///< The chance that it has rows of them.
  int lanes = 2;
  /// Counted from each way's own kerb; any between them are nobody's. Both are 0 if the lanes are shared out evenly.
  int lanes_forward = 0;
  int lanes_backward = 0;
  double skew = 0;  ///< The left pavement less the right one.
  Sidewalk left = Sidewalk::Usual;
  Sidewalk right = Sidewalk::Usual;
  bool tramway = false;  ///< Its median has tracks.

  /// The wider one.
  double pavement() const { return (width - carriageway) / 2; }
  double paved_width() const { return skew == 0 ? width : round_to_mm(width - std::abs(skew)); }
  Sidewalk sidewalk(bool on_left) const { return on_left ? left : right; }
  /// With both pavements like that on one side.
  Section mirrored(bool on_left) const;
  /// Round the carriageway as it is.
  void set_pavements(double on_left, double on_right);
  bool operator==(const Section&) const = default;
};

/// The sides of a segment that have a retaining wall, as bits.
enum Walls : std::uint8_t { kLeftWall = 1, kRightWall = 2 };

/// Only a street on the ground shapes it, and is part of its mesh. So is a bridge that passes only over water.
enum class Storey : std::uint8_t { Ground, Raised, Tunnel };

/// The ways that traffic may go at a junction, as bits.
enum Turns : std::uint8_t { kLeftTurn = 1, kStraightOn = 2, kRightTurn = 4 };

/// What a real map says of a street's traffic at one place. It has no effect once that place is not on the street.
struct TrafficTag {
  enum class Kind : std::uint8_t { Signal, GiveWay, Crossing, Arrows, NoTurn, OnlyTurn };

  Kind kind = Kind::Signal;
  /// The place, which for the last three kinds is the end at which traffic arrives. The last two also have the node at
  /// which the street that they name starts, and a point a little way along that street.
  std::vector<Point> points;
  std::vector<int> arrows;  ///< The `Turns` of each lane, from the driver's left.

  bool operator==(const TrafficTag&) const = default;
};

struct Street {
  Id id = 0;
  int from = 0;  ///< Index into `Network::nodes`.
  int to = 0;
  StreetClass kind = StreetClass::Local;
  Section section;
  bool bridge = false;
  bool roundabout = false;  ///< It runs anticlockwise, as its traffic does.
  bool given = false;       ///< The user drew it.
  std::string name;
  std::vector<Point> points;        ///< The centre line, from node to node.
  std::vector<double> heights;      ///< Of the carriageway at each point.
  std::vector<std::uint8_t> walls;  ///< For each segment; empty if it has none.
  bool locked = false;
  bool imported = false;  ///< It is as a real map has it, and need not keep to the rules.
  bool one_way = false;
  Storey storey = Storey::Ground;
  double speed_limit = 0;  ///< Metres a second, if a real map gives one.
  std::vector<TrafficTag> traffic_tags;
  bool ramp = false;  ///< It is a slip road.

  bool operator==(const Street&) const = default;

  bool has_wall(int segment, bool left) const {
    return !walls.empty() && (walls[segment] & (left ? kLeftWall : kRightWall)) != 0;
  }
};

/// Whether it is a carriageway or slip road of a motorway that was planned. Such a one is stored the way that it runs
/// where traffic keeps right.
inline bool is_motorway(const Street& street) { return street.kind == StreetClass::Highway && !street.imported; }

/// Whether people walk along one side of it.
bool is_walked(const Street& street, bool left);

/// The part from one of its points to another, both included.
Street part_of(const Street& street, int first, int last);

/// A street as seen from one of its nodes.
struct Arm {
  int street = 0;
  bool backwards = false;  ///< The street ends here.

  Arm reversed() const { return {street, !backwards}; }
  bool operator==(const Arm&) const = default;
};

struct Node {
  Point at;
  std::vector<Arm> arms;  ///< Counter-clockwise.
  bool exit = false;      ///< On the edge of the map.
};

/// How good a network is. Each part runs from 0 to 1.
struct NetworkScore {
  double connectivity = 0;  ///< The share of its length that is on a loop, or leads out of the map.
  double directness = 0;    ///< Straight distances over the distances by street.
  double grade = 0;         ///< 1 when level and on the land; 0 at the ceiling, or with 8 m of cut or fill.
  double block_shape = 0;   ///< How near its blocks are to the compactness of a square.
  double reach = 0;         ///< The share of the sites, parks and town land that have a street near them.
  int attempts = 0;         ///< The networks that were tried.

  /// Reach scales the rest, since a perfect network that misses the town is no use.
  double total() const { return reach * (connectivity + directness + grade + block_shape) / 4; }
};

/// A graph of streets. Unless it is imported, it is connected, and planar but for its motorways and tunnels.
struct Network {
  std::vector<Node> nodes;
  std::vector<Street> streets;
  double sharpest_corner = 0;  ///< Radians. The pavement takes the tip of a block that is sharper.
  NetworkScore score;

  /// The centre line, leading away from the arm's node.
  Polyline line_of(Arm arm) const;
  /// That of its first segment.
  Vec2 heading_of(Arm arm) const;
  /// The section, mirrored from the side that is on the arm's left or right.
  Section side_of(Arm arm, bool left) const { return streets[arm.street].section.mirrored(left != arm.backwards); }
  int start_of(Arm arm) const { return arm.backwards ? streets[arm.street].to : streets[arm.street].from; }
  int end_of(Arm arm) const { return start_of(arm.reversed()); }
};

/// Makes the nodes of streets whose ends coincide exactly.
Network join_up(std::vector<Street> streets, const Box& bounds, Context* context = nullptr);
/// The same, and gives them ids.
Network connect(std::vector<Street> streets, const Box& bounds, Context* context = nullptr);

}  // namespace cardo
