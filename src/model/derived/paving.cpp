#include "model/derived/paving.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/lists.hpp"
#include "base/small_vector.hpp"
#include "geometry/convex.hpp"
#include "geometry/segment.hpp"

namespace cardo {
namespace {

/// A taper runs this many metres along a street for each that it steps out.
constexpr double kTaper = 5;
/// The width of the end that is left when a block's sharp corner is cut off.
constexpr double kBluntEnd = 7;
constexpr double kTurningRadius = 7.5;
/// Two arms at a wider angle make a bend.
constexpr double kWidestCorner = radians(160);

/// The start of an arm's centre line, leading away from the node.
struct ArmLine {
  Polyline points;
  Polyline headings;  ///< Of each segment.
};

/// One side of an arm.
struct Side {
  const Polyline& centre;
  const Polyline& headings;
  double left;  ///< Metres from the centre line; negative to the right.

  Side(const ArmLine& line, double aside) : centre(line.points), headings(line.headings), left(aside) {}

  Vec2 at(double station) const { return pose_at(centre, station).offset(0, left); }
};

/// Where two sides first cross, if they make a corner.
std::optional<Vec2> apex_of(const Side& first, const Side& second, double opening) {
  if (opening >= kWidestCorner) return std::nullopt;
  SmallVector<Vec2, 24> a;
  SmallVector<Vec2, 24> b;
  a.resize(first.centre.size());
  b.resize(second.centre.size());
  a.resize(offset_into(a, first.centre, first.headings, first.left));
  b.resize(offset_into(b, second.centre, second.headings, second.left));
  for (int i = 1; i < count_of(a); ++i) {
    for (int k = 1; k < count_of(b); ++k) {
      if (const auto share = crossing_share(a[i - 1], a[i], b[k - 1], b[k])) return mix(a[i - 1], a[i], *share);
    }
  }
  return std::nullopt;
}

StreetCorner fillet(const Side& first, const Side& second, Vec2 apex, double tangent, int steps) {
  StreetCorner corner{
      {}, nearest_station(first.centre, apex) + tangent, nearest_station(second.centre, apex) + tangent};
  const Vec2 from = first.at(corner.first_reach);
  const Vec2 to = second.at(corner.second_reach);
  corner.curve.reserve(steps + 1);
  for (int i = 0; i <= steps; ++i) {
    const double share = 1.0 * i / steps;
    corner.curve.push_back(mix(mix(from, apex, share), mix(apex, to, share), share));
  }
  return corner;
}

/// Round the outside of a bend, easing from one width to the other along the narrower arm; or, if `tight`, quickly
/// along the wider.
StreetCorner sweep(const Side& first, const Side& second, double opening, bool tight) {
  const double step_out = std::abs(first.left + second.left);
  const bool first_eases = (first.left < -second.left) != tight;
  const auto taper = [&](const Side& side) {
    return std::min((tight ? 1 : kTaper) * step_out, 0.8 * length_of(side.centre));
  };
  StreetCorner corner{{}, first_eases ? taper(first) : 0, first_eases ? 0 : taper(second)};
  const double radius = tight ? std::min(first.left, -second.left) : std::max(first.left, -second.left);
  const double turn = std::max(0.0, opening - kPi);
  const int steps = ceil_to_int(turn / radians(20));
  const double unchanged_side = first_eases ? opening - kPi : 0;
  const Vec2 start = left_of(pose_at(first.centre, 0).heading);
  corner.curve.reserve(steps + 3);
  if (corner.first_reach > 0) corner.curve.push_back(first.at(corner.first_reach));
  for (int i = 0; i <= steps; ++i) {
    const double angle = steps == 0 ? unchanged_side : turn * i / steps;
    corner.curve.push_back(first.centre[0] + turned(start, direction_at(angle)) * radius);
  }
  if (corner.second_reach > 0) corner.curve.push_back(second.at(corner.second_reach));
  return corner;
}

StreetCorner corner_between(const Side& first, const Side& second, double opening, double tangent, int steps,
                            bool tight = false) {
  if (const auto apex = apex_of(first, second, opening)) return fillet(first, second, *apex, tangent, steps);
  return sweep(first, second, opening, tight);
}

/// Adds the land between the corner and the two centre lines.
void add_piece(Region& region, const Side& first, const Side& second, const StreetCorner& corner) {
  Polyline outline;
  outline.reserve(corner.curve.size() + 3);
  outline.push_back(first.centre[0]);
  if (corner.first_reach > 0) outline.push_back(pose_at(first.centre, corner.first_reach).at);
  append(outline, corner.curve);
  if (corner.second_reach > 0) outline.push_back(pose_at(second.centre, corner.second_reach).at);
  Ring ring = snap(outline);
  if (ring.size() >= 3 && area_of(ring) > 1e-4) region.push_back(std::move(ring));
}

double turning_radius(const Section& section) {
  return std::max(std::min(kTurningRadius, 1.25 * section.carriageway), section.carriageway / 2 + 1);
}

/// As `slice` would cut it, but each segment is measured once.
ArmLine arm_line(const std::vector<Point>& points, bool backwards) {
  constexpr double kLeastSegment = 0.01;
  constexpr std::size_t kUsualPoints = 12;
  const int last = count_of(points) - 1;
  const auto point = [&](int i) { return metres(points[backwards ? last - i : i]); };
  ArmLine line;
  line.points.reserve(kUsualPoints);
  line.headings.reserve(kUsualPoints);
  line.points.push_back(point(0));
  double station = 0;
  double left = kJunctionArm;
  for (int i = 1;; ++i) {
    const Vec2 from = point(i - 1);
    const Vec2 to = point(i);
    const double size = distance(from, to);
    station += size;
    if (left < size || i == last) {
      const Vec2 end = size == 0 ? from : mix(from, to, saturate(left / size));
      line.headings.push_back(unit(end - line.points.back()));
      line.points.push_back(end);
      return line;
    }
    left -= size;
    if (station <= kLeastSegment || station >= kJunctionArm - kLeastSegment) continue;
    line.headings.push_back(line.points.back() == from && size > 0 ? (to - from) / size
                                                                   : unit(to - line.points.back()));
    line.points.push_back(to);
  }
}

std::vector<ArmLine> arm_lines(const Network& network, const Node& node) {
  std::vector<ArmLine> lines;
  lines.reserve(node.arms.size());
  for (const Arm arm : node.arms) lines.push_back(arm_line(network.streets[arm.street].points, arm.backwards));
  return lines;
}

/// Radians, anticlockwise.
double opening_between(const ArmLine& first, const ArmLine& second) {
  const double opening = angle_between(first.points[1] - first.points[0], second.points[1] - second.points[0]);
  return opening <= 0 ? opening + 2 * kPi : opening;
}

double to_mid_pavement(const Section& section) { return (section.carriageway + section.width) / 4; }

/// A real street has no turning circle, and is only rounded off.
StreetCorner round_dead_end(const Section& section, const Polyline& line, bool imported) {
  constexpr int kSteps = 10;
  const double radius = imported ? to_mid_pavement(section) + 0.05 : turning_radius(section) + section.pavement() / 2;
  const double reach = std::sqrt(square(radius) - square(to_mid_pavement(section)));
  const double start = portable::atan2(to_mid_pavement(section), reach);
  StreetCorner corner{{}, reach, reach};
  for (int i = 0; i <= kSteps; ++i) {
    const Vec2 turn = direction_at(mix(start, 2 * kPi - start, 1.0 * i / kSteps));
    corner.curve.push_back(line[0] + turned(unit(pose_at(line, reach).at - line[0]), turn) * radius);
  }
  return corner;
}

/// The members of a junction's shape that must be right.
enum class Wanted : std::uint8_t { All, Paved, Reach };

JunctionShape dead_end(const Network& network, const Node& node, Wanted wanted) {
  const Street& street = network.streets[node.arms[0].street];
  const double radius = turning_radius(street.section);
  const double outer = radius + street.section.pavement();
  const auto disc = [&](double size, bool is_wanted) {
    return is_wanted ? Region{snap(circle(metres(node.at), size, 16))} : Region();
  };
  return {disc(radius, wanted == Wanted::All),
          disc(radius + kKerbStones / 2, wanted == Wanted::All),
          disc(outer, wanted != Wanted::Reach),
          {std::min(outer, length_of(metres(street.points)) / 2)},
          disc(radius - kGutters / 2, wanted == Wanted::All)};
}

/// Metres from the point of a block's corner to where its paving starts.
double paved_tangent(const Network& network, double opening) {
  return opening < network.sharpest_corner ? kBluntEnd / 2 / portable::sin(opening / 2) : 1.6;
}

bool is_real(const Network& network, const Node& node) {
  return std::ranges::any_of(node.arms, [&](Arm arm) { return network.streets[arm.street].imported; });
}

JunctionShape shape_corners(const Network& network, const Node& node, Wanted wanted) {
  const int count = count_of(node.arms);
  if (node.exit) return {.reach = std::vector<double>(count)};
  if (count == 1) return dead_end(network, node, wanted);

  const std::vector<ArmLine> lines = arm_lines(network, node);
  JunctionShape shape{.reach = std::vector<double>(count)};
  for (int i = 0; i < count; ++i) {
    const int next = (i + 1) % count;
    const Section a = network.side_of(node.arms[i], true);
    const Section b = network.side_of(node.arms[next], false);
    const double opening = opening_between(lines[i], lines[next]);
    const auto add = [&](Region& region, double first_width, double second_width, double tangent, int steps) {
      const Side first{lines[i], first_width / 2};
      const Side second{lines[next], -second_width / 2};
      const std::optional<Vec2> apex = apex_of(first, second, opening);
      if (wanted != Wanted::Reach) {
        add_piece(region, first, second,
                  apex ? fillet(first, second, *apex, tangent, steps) : sweep(first, second, opening, false));
      }
      // A taper may climb with its street; only a corner must be level.
      if (!apex || wanted == Wanted::Paved) return;
      shape.reach[i] = std::max(shape.reach[i], nearest_station(first.centre, *apex) + tangent);
      shape.reach[next] = std::max(shape.reach[next], nearest_station(second.centre, *apex) + tangent);
    };
    const double pavement = std::min(a.pavement(), b.pavement());
    if (wanted != Wanted::Paved) {
      add(shape.carriageway, a.carriageway, b.carriageway, pavement + 2.2, 5);
      add(shape.kerbed, a.carriageway + kKerbStones, b.carriageway + kKerbStones, pavement + 2.2 - kKerbStones / 2, 5);
    }
    if (wanted == Wanted::All) {
      const std::vector<double> reach = shape.reach;
      add(shape.between_gutters, a.carriageway - kGutters, b.carriageway - kGutters, pavement + 2.2 + kGutters / 2, 5);
      shape.reach = reach;
    }
    add(shape.paved, a.width, b.width, paved_tangent(network, opening), 1);
    if (opening < radians(135) && wanted != Wanted::Paved) {
      // An arm may be too short to have a corner. It is still level wherever it lies in its neighbour.
      const Vec2 turn = direction_at(opening);
      shape.reach[i] = std::max(shape.reach[i], (b.width + a.width * turn.x) / 2 / turn.y);
      shape.reach[next] = std::max(shape.reach[next], (a.width + b.width * turn.x) / 2 / turn.y);
    }
  }
  // An arm between two straight-on neighbours has no corner, but still crosses the junction.
  if (count > 2) {
    for (double& reach : shape.reach) reach = std::max(reach, 5.0);
  }
  return shape;
}

/// A real junction may be at any angle and as near to the next as it likes, so only its clear corners are rounded.
JunctionShape shape_real_junction(const Network& network, const Node& node, Wanted wanted) {
  Node roads{node.at, {}, node.exit};
  JunctionShape shape;
  const auto add_disc = [&](Region& region, double width) {
    region.push_back(snap(circle(metres(node.at), width / 2, width > 4 ? 16 : 8)));
  };
  Section widest;
  for (const Arm arm : node.arms) {
    const Street& street = network.streets[arm.street];
    if (street.storey != Storey::Ground) continue;
    widest.width = std::max(widest.width, street.section.mirrored(street.section.skew < 0).width);
    if (street.kind == StreetClass::Path) continue;
    roads.arms.push_back(arm);
    widest.carriageway = std::max(widest.carriageway, street.section.carriageway);
  }
  if (roads.arms.size() > 1) shape = shape_corners(network, roads, wanted);
  const auto is_wild = [&](const Ring& piece) { return length(bounds_of(piece).size()) > 45 || !is_valid({piece}); };
  for (Region* region : {&shape.paved, &shape.kerbed, &shape.carriageway, &shape.between_gutters})
    std::erase_if(*region, is_wild);
  const auto is_below = [&](Arm arm) { return network.streets[arm.street].storey == Storey::Tunnel; };
  const bool is_portal = node.arms.size() == 2 && std::ranges::any_of(node.arms, is_below);
  if (roads.arms.size() < 2 && widest.width > 0 && !is_portal) add_disc(shape.paved, widest.width);
  if (roads.arms.size() == 1 && !is_portal) {
    add_disc(shape.carriageway, widest.carriageway);
    add_disc(shape.between_gutters, widest.carriageway - kGutters);
  }

  const std::vector<double> reaches = std::exchange(shape.reach, {});
  for (const Arm arm : node.arms) {
    const std::size_t i = std::ranges::find(roads.arms, arm) - roads.arms.begin();
    const double most = std::min(25.0, 0.45 * length_of(network.line_of(arm)));
    shape.reach.push_back(i < reaches.size() && reaches[i] > 0 ? std::min(most, reaches[i]) : 0);
  }
  return shape;
}

/// Whether a road only runs on through a node: onto a deck, into a tunnel, or past the start of a slip road.
bool is_splice(const Network& network, const Node& node) {
  const auto street_of = [&](Arm arm) -> const Street& { return network.streets[arm.street]; };
  return std::ranges::any_of(node.arms, [&](Arm arm) { return street_of(arm).storey != Storey::Ground; }) ||
         std::ranges::all_of(node.arms, [&](Arm arm) { return street_of(arm).kind == StreetClass::Highway; });
}

/// It fills the outside of the bend between the two arms on the ground that carry on most directly.
JunctionShape shape_splice(const Network& network, const Node& node, Wanted wanted) {
  std::vector<Arm> grounded = node.arms;
  std::erase_if(grounded, [&](Arm arm) { return network.streets[arm.street].storey != Storey::Ground; });
  JunctionShape shape;
  double least = kInfinity;
  for (int i = 0; i < count_of(grounded); ++i) {
    for (int k = 0; k < i; ++k) {
      const Street& first = network.streets[grounded[k].street];
      const double bend = dot(network.heading_of(grounded[k]), network.heading_of(grounded[i])) +
                          0.01 * std::abs(first.section.width - network.streets[grounded[i].street].section.width);
      if (bend >= least) continue;
      least = bend;
      shape = shape_corners(network, {node.at, {grounded[k], grounded[i]}}, wanted);
    }
  }
  shape.reach.assign(node.arms.size(), 0);
  if (grounded.empty() ||
      std::ranges::none_of(node.arms, [&](Arm arm) { return network.streets[arm.street].storey == Storey::Raised; }))
    return shape;
  // The paving dives under the deck, so that no kerb closes it off.
  constexpr double kApron = 0.5;
  for (const Arm arm : grounded) {
    const Section& section = network.streets[arm.street].section;
    const auto apron = [&](double width) {
      return snap(rectangle({metres(node.at), -network.heading_of(arm)}, 0, kApron, -width / 2, width / 2));
    };
    shape.paved.push_back(apron(section.width));
    shape.carriageway.push_back(apron(section.carriageway));
  }
  return shape;
}

JunctionShape shape_junction(const Network& network, const Node& node, Wanted wanted) {
  if (is_real(network, node)) return shape_real_junction(network, node, wanted);
  return is_splice(network, node) ? shape_splice(network, node, wanted) : shape_corners(network, node, wanted);
}

void set_reaches(const Network& network, const Node& node, Reaches& reaches) {
  const JunctionShape shape = shape_junction(network, node, Wanted::Reach);
  for (int i = 0; i < count_of(node.arms); ++i)
    reaches[node.arms[i].street][node.arms[i].backwards ? 1 : 0] = shape.reach[i];
}

}  // namespace

double junction_radius(double narrowest, double widest) {
  const double taper = std::min(kTaper * (widest - narrowest) / 2, kJunctionArm);
  return std::max(widest + kJunctionMargin, taper + narrowest / 2);
}

JunctionShape junction_shape(const Network& network, const Node& node) {
  return shape_junction(network, node, Wanted::All);
}

Region junction_paving(const Network& network, const Node& node) {
  return shape_junction(network, node, Wanted::Paved).paved;
}

double junction_reach(const Network& network, Arm arm) {
  const Node& node = network.nodes[network.start_of(arm)];
  return shape_junction(network, node, Wanted::Reach).reach[std::ranges::find(node.arms, arm) - node.arms.begin()];
}

std::vector<PavedCorner> paved_corners(const Network& network, const Node& node) {
  std::vector<PavedCorner> corners;
  if (node.exit || is_real(network, node)) return corners;
  corners.reserve(node.arms.size());
  if (node.arms.size() == 1) {
    corners.push_back({PavedCorner::Form::Circle, {metres(dead_end(network, node, Wanted::Paved).paved[0])}});
    return corners;
  }
  const std::vector<ArmLine> lines = arm_lines(network, node);
  for (int i = 0; i < count_of(lines); ++i) {
    const Side first{lines[i], network.side_of(node.arms[i], true).width / 2};
    const Side second{cyclic(lines, i + 1), -network.side_of(cyclic(node.arms, i + 1), false).width / 2};
    const double opening = opening_between(lines[i], cyclic(lines, i + 1));
    if (const std::optional<Vec2> apex = apex_of(first, second, opening)) {
      corners.push_back({PavedCorner::Form::Cut, fillet(first, second, *apex, paved_tangent(network, opening), 1)});
    } else {
      corners.push_back({opening < kWidestCorner ? PavedCorner::Form::Unclear : PavedCorner::Form::Sweep,
                         sweep(first, second, opening, false)});
    }
  }
  return corners;
}

std::vector<StreetCorner> pavement_corners(const Network& network, const Node& node) {
  const int count = count_of(node.arms);
  const std::vector<ArmLine> lines = arm_lines(network, node);
  std::vector<StreetCorner> corners;
  if (count == 1 && !node.exit)
    corners.push_back(round_dead_end(network.side_of(node.arms[0], true), lines[0].points,
                                     network.streets[node.arms[0].street].imported));
  for (int i = 0; count > 1 && i < count; ++i) {
    const ArmLine& next = cyclic(lines, i + 1);
    const Section first = network.side_of(node.arms[i], true);
    const Section second = network.side_of(cyclic(node.arms, i + 1), false);
    // A real wall may stand close to a path or a narrow pavement, and leaves no room to cut the corner.
    const auto is_tight = [&](Arm arm, const Section& side) {
      const Street& street = network.streets[arm.street];
      return street.imported && (street.kind == StreetClass::Path || side.pavement() < 1);
    };
    const bool tight = is_tight(node.arms[i], first) || is_tight(cyclic(node.arms, i + 1), second);
    const double tangent = tight ? 0.3 : std::min(first.pavement(), second.pavement()) / 2 + 2.2;
    corners.push_back(corner_between({lines[i], to_mid_pavement(first)}, {next, -to_mid_pavement(second)},
                                     opening_between(lines[i], next), tangent, 3, tight));
  }
  return corners;
}

Reaches junction_reaches(const Network& network) {
  Reaches reaches(network.streets.size());
  for (const Node& node : network.nodes) set_reaches(network, node, reaches);
  return reaches;
}

Reaches junction_reaches(const Network& network, Context& context) {
  Reaches reaches(network.streets.size());
  context.parallel_for(network.nodes.size(), [&](std::size_t i) { set_reaches(network, network.nodes[i], reaches); });
  return reaches;
}

std::vector<Region> junction_pavings(const Network& network, Context& context) {
  std::vector<Region> pavings(network.nodes.size());
  context.parallel_for(pavings.size(), [&](std::size_t i) { pavings[i] = junction_paving(network, network.nodes[i]); });
  return pavings;
}

Ring strip_of(const Street& street, double width) {
  const Polyline line = metres(street.points);
  if (!street.imported) return snap(strip(line, width / 2));
  // A real street may bend more tightly than it is wide. Its sides need points all along, to follow its heights.
  Polyline outline = metres(round_strip(street.points, width / 2));
  if (outline.empty()) return snap(strip(line, width / 2));
  outline.push_back(outline[0]);
  Ring ring = snap(subdivide(outline, 5));
  ring.pop_back();
  return ring;
}

Ring paving_of(const Street& street, double margin) {
  const Section& section = street.section;
  if (section.skew == 0) return strip_of(street, section.width + 2 * margin);
  const Street middle{.points = snap(offset(metres(street.points), section.skew / 2)), .imported = true};
  return strip_of(middle.points.size() > 1 ? middle : street, section.paved_width() + 2 * margin);
}

}  // namespace cardo
