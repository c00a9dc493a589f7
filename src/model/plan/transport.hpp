#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/polygon.hpp"
#include "model/plan/network.hpp"

// What a city has beyond its ordinary streets. Motorways and their slip roads are streets of the network.
namespace cardo {

enum class RailType : std::uint8_t { Train, Tram };

constexpr std::string_view name_of(RailType type) { return type == RailType::Train ? "train" : "tram"; }

/// A stretch of railway or tramway, with one track or two.
struct Rail {
  /// Metres from the top of the rails down to the ground or deck under a train's ballast.
  static constexpr double kBallast = 0.55;

  Id id = 0;
  RailType type = RailType::Train;
  double width = 0;
  /// Metres from the centre line to each track, at the start and at the end. 0 is a single track.
  Vec2 spread{0};
  bool bridge = false;
  Storey storey = Storey::Ground;
  bool in_street = false;  ///< It lies in a street's paving, and has no bed of its own.
  bool siding = false;
  bool imported = false;
  std::vector<Point> points;
  std::vector<double> heights;  ///< Of the top of the rails.

  double spread_at(double share) const { return mix(spread.x, spread.y, smoothstep(0, 1, share)); }
  bool operator==(const Rail&) const = default;
};

struct Platform {
  double width = 0;
  std::vector<Point> points;    ///< Along its middle.
  std::vector<double> heights;  ///< Of its top.

  bool operator==(const Platform&) const = default;
};

struct Station {
  Id id = 0;
  RailType type = RailType::Train;
  std::string name;
  bool imported = false;
  Vec2 at{0};  ///< On its line, where the middle of a train stops.
  Ring outline;
  std::vector<Platform> platforms;
  std::optional<Vec2> hall;  ///< Where the building of a main station is to meet its street.

  bool operator==(const Station&) const = default;
};

struct Interchange {
  enum class Kind : std::uint8_t { Diamond, PartialCloverleaf, Roundabout, Trumpet, Cloverleaf, Stack };

  Kind kind = Kind::Diamond;
  Pose at;  ///< On a motorway, and heading along it.

  bool joins_motorways() const { return kind >= Kind::Cloverleaf; }
};

constexpr std::string_view name_of(Interchange::Kind kind) {
  return std::array{
      "diamond", "partial-cloverleaf", "roundabout", "trumpet", "cloverleaf", "stack"}[static_cast<int>(kind)];
}

/// Land along a line that is kept for a motorway or a railway. It has no lots, and streets may only cross it.
struct Reserve {
  enum class Crossers : std::uint8_t { None, MainRoads, All };

  std::vector<Point> line;
  double reach = 0;
  Crossers crossers = Crossers::None;
};

struct Transport {
  std::vector<Reserve> reserves;
  std::vector<Interchange> interchanges;
  std::vector<Rail> rails;
  std::vector<Station> stations;

  bool empty() const { return reserves.empty() && rails.empty() && stations.empty(); }
};

/// Metres that must be clear over a road, and over rails with their wires.
inline constexpr double kRoadClearance = 4.9;
inline constexpr double kRailClearance = 6;
/// From the road or the ballast on a deck down to the underside of its beams.
inline constexpr double kGirderDepth = 1.5;

/// Metres across a lane of a motorway, and the strip between its fast lane and the barrier.
inline constexpr double kMotorwayLane = 3.5;
inline constexpr double kInnerStrip = 0.6;

/// The least radii of curves, in metres.
inline constexpr double kMotorwayRadius = 280;
inline constexpr double kSlipRoadRadius = 30;
inline constexpr double kRailwayRadius = 300;
inline constexpr double kSidingRadius = 180;
inline constexpr double kTramRadius = 20;

constexpr double steepest_grade(RailType type) { return type == RailType::Train ? 0.04 : 0.08; }

}  // namespace cardo
