#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "city/id.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

enum class StreetClass : std::uint8_t { Arterial, Collector, Local };

constexpr std::string_view name_of(StreetClass kind) {
  return std::array{"arterial", "collector", "local"}[static_cast<int>(kind)];
}

/// The ceiling on rise per metre.
constexpr double steepest_grade(StreetClass kind) { return kind == StreetClass::Arterial ? 0.12 : 0.20; }
/// The rise per metre that streets are planned to.
constexpr double design_grade(StreetClass kind) { return steepest_grade(kind) * 0.85; }

/// Metres across a street.
struct Section {
  double width = 0;  ///< With both pavements.
  double carriageway = 0;

  bool operator==(const Section&) const = default;
};

struct Street {
  Id id = 0;
  int from = 0;  ///< Index into `Network::nodes`.
  int to = 0;
  StreetClass kind = StreetClass::Local;
  Section section;
  bool bridge = false;
  std::vector<Point> points;    ///< The centre line, from node to node.
  std::vector<double> heights;  ///< Of the carriageway at each point.
};

/// A street as seen from one of its nodes.
struct Arm {
  int street = 0;
  bool backwards = false;  ///< The street ends here.
};

struct Node {
  Point at;
  std::vector<Arm> arms;  ///< Counter-clockwise.
  bool exit = false;      ///< On the edge of the map.
};

/// A connected planar graph of streets.
struct Network {
  std::vector<Node> nodes;
  std::vector<Street> streets;

  /// The centre line, leading away from the arm's node.
  Polyline line_of(Arm arm) const;
};

/// Makes the nodes and ids of streets whose ends coincide exactly.
Network connect(std::vector<Street> streets, const Box& bounds);

}  // namespace cardo
