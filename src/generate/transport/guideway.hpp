#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "base/lists.hpp"
#include "geometry/alignment.hpp"
#include "model/plan/transport.hpp"

namespace cardo {

/// Metres between the points of a motorway or railway.
inline constexpr double kGuideStep = 10;

/// Where a slip road parts from another road. Its *lead* runs beside that parent, with a point for each of its own.
struct Gore {
  static constexpr int kLead = 9;

  int parent = 0;
  int point = 0;  ///< The node.
  int step = 1;   ///< The way that the lead goes along the parent: 1 for an exit, -1 for an entry.
  int side = -1;  ///< 1 on the parent's left.

  /// The parent's points at the ends of the lead.
  int first() const { return std::min(point, point + step * kLead); }
  int last() const { return first() + kLead; }
};

/// A carriageway, slip road or railway while it is being planned. Roads run as they do where traffic keeps right.
struct Guideway {
  enum class Kind : std::uint8_t { Carriageway, Ramp, Railway };

  Kind kind = Kind::Carriageway;
  Polyline line;
  std::vector<double> widths;  ///< At each point.
  std::string name;
  /// At a slip road's start and end. At an end without one, it meets a street.
  std::array<std::optional<Gore>, 2> gores;
  double straight = 0;  ///< Metres by which it comes straight at that street.
  /// The height of its junction there, and the metres of it that are level.
  std::optional<Vec2> terminal;

  std::vector<double> heights;  ///< Empty until they are known, or if it is left out.
  std::vector<Storey> storeys;  ///< Of each segment.
  bool is_built = false;        ///< It is in the city already.
  bool runs_on = false;         ///< It goes on into the next provinces, and so needs no interchange in this one.
  std::vector<int> joints;      ///< The points at which one that is built has nodes.

  int last() const { return count_of(line) - 1; }
  bool is_closed() const { return line.front() == line.back(); }
  /// A point of a closed one may be a lap too far.
  int wrapped(int point) const { return is_closed() ? (point + last()) % last() : point; }
  Pose pose(int point) const;
  int point_nearest(Vec2 place) const;
  /// The metres over its heights that must be clear, and those under them that it takes up on a deck.
  double clearance() const { return kind == Kind::Railway ? kRailClearance : kRoadClearance; }
  double depth() const { return kGirderDepth + (kind == Kind::Railway ? Rail::kBallast : 0); }
};

Guideway guideway_along(Guideway::Kind kind, Polyline line, double width);
/// At equal steps of about `kGuideStep`, and with exactly its ends.
Polyline points_along(const Alignment& line);

/// A speed-change lane takes the place of the hard shoulder.
Section carriageway_section(int lanes, bool has_extra_lane);
Section ramp_section();
/// From barrier to barrier, over both carriageways.
double motorway_width(int lanes);
/// The one that runs along an axis, and the one that runs against it.
std::array<Guideway, 2> carriageways_along(const Guideway& axis, int lanes, const Box& bounds);

}  // namespace cardo
