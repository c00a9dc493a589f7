#pragma once

#include <array>
#include <vector>

#include "base/context.hpp"
#include "geometry/clip.hpp"
#include "model/plan/districts.hpp"
#include "model/plan/network.hpp"

namespace cardo {

/// Metres that the kerb stones on both sides add to a carriageway.
inline constexpr double kKerbStones = 0.5;

/// The same for the gutters, which take it away.
inline constexpr double kGutters = 0.7;

/// A junction's shape depends on this many metres of each arm.
inline constexpr double kJunctionArm = 70;
/// Metres that a junction's paving and crossings may reach beyond the paving of its arms, or beyond where those part.
inline constexpr double kJunctionMargin = 12;

/// Metres from a node that its paving and crossings may reach, given its arms' least and greatest widths.
double junction_radius(double narrowest, double widest);
/// Whether two arms with these headings part so slowly that their junction may be larger than that.
inline bool is_sharp_corner(Vec2 first, Vec2 second) { return dot(first, second) > 0.6; }

/// The shape of one junction. With its streets' strips, the pieces cover it; they may overlap the strips.
struct JunctionShape {
  Region carriageway;
  Region kerbed;              ///< Carriageway and kerb stones.
  Region paved;               ///< Carriageway and pavements.
  std::vector<double> reach;  ///< For each arm, the metres of it that belong to the junction.
  Region between_gutters;
};

/// Rounded corners between neighbouring arms, tapers where widths differ, and turning circles at dead ends.
JunctionShape junction_shape(const Network& network, const Node& node);
/// Its `paved` alone, in a third of the time.
Region junction_paving(const Network& network, const Node& node);

/// A line between two neighbouring arms, from the first to the second.
struct StreetCorner {
  Polyline curve;
  double first_reach = 0;  ///< Metres along that arm to where the curve starts.
  double second_reach = 0;
};

/// The outer edge of the paving at a junction of generated streets, from each arm to the next.
struct PavedCorner {
  enum class Form : std::uint8_t {
    Cut,     ///< A straight line across the corner that the arms' sides make.
    Sweep,   ///< Round the outside of a bend, or along a taper.
    Circle,  ///< All of a dead end's turning circle, anticlockwise.
    Unclear  ///< The sides are at a sharp angle, but do not cross.
  };

  Form form;
  StreetCorner line;
};
/// Empty for an exit or a real junction.
std::vector<PavedCorner> paved_corners(const Network& network, const Node& node);

/// For each arm, the middle of the pavement from its left side to the right side of the next. None at an exit.
std::vector<StreetCorner> pavement_corners(const Network& network, const Node& node);

/// For each street, the metres of it that are in the junctions at its start and end.
using Reaches = std::vector<std::array<double, 2>>;

/// One of them.
double junction_reach(const Network& network, Arm arm);
Reaches junction_reaches(const Network& network);
Reaches junction_reaches(const Network& network, Context& context);

/// For each node, its `junction_paving`.
std::vector<Region> junction_pavings(const Network& network, Context& context);

/// The outline of a street's middle `width` metres, with square ends.
Ring strip_of(const Street& street, double width);

/// The outline of its carriageway and pavements, which may be of two widths, and `margin` metres more on each side.
Ring paving_of(const Street& street, double margin = 0);

/// Whether it is painted all along, and not only at its junctions.
inline bool has_lane_lines(const Street& street, const Districts& districts) {
  return is_major(street.kind) || street.section.lanes > 2 ||
         districts.zone_at(metres(street.points[0])) == Zone::Commercial;
}

}  // namespace cardo
