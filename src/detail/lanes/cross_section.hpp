#pragma once

#include <array>
#include <optional>

#include "detail/lanes/approach.hpp"

namespace cardo {

/// What lies between the lanes and a kerb.
enum class Margin : std::uint8_t { None, Parking, CycleLane, Shoulder };

/// The lanes across a street, for its paint and its traffic alike. Offsets are metres left of the centre line, as it
/// is seen going forwards. Each way counts its lanes from its own kerb, and what is left between them is nobody's.
struct CrossSection {
  std::array<int, 2> counts{};  ///< Forwards and backwards.
  double lane_width = 0;
  double right = 0;  ///< The lanes lie between these.
  double left = 0;
  std::array<Margin, 2> margins{};  ///< On the right and on the left.
  bool keeps_left = false;

  int count_of(bool backwards) const { return counts.at(backwards ? 1 : 0); }
  /// 1 if a way's kerb is on the right, or else -1.
  int inwards(bool backwards) const { return backwards == keeps_left ? 1 : -1; }
  /// So many lanes in from a way's outer edge.
  double line_at(bool backwards, double lanes) const {
    return (inwards(backwards) > 0 ? right : left) + inwards(backwards) * lanes * lane_width;
  }
  double middle_of(bool backwards, int index) const { return line_at(backwards, index + 0.5); }
  double inner_edge(bool backwards) const { return line_at(backwards, count_of(backwards)); }
  Margin margin_of(bool backwards) const { return margins.at(inwards(backwards) > 0 ? 0 : 1); }
  bool operator==(const CrossSection&) const = default;
};

/// Away from any pockets.
CrossSection cross_section_of(int street, const Junctions& junctions);

/// A lane for turning across the traffic, which takes the place of a median or of parking before a junction.
struct Pocket {
  static constexpr double kLength = 19;
  static constexpr double kTaper = 21;

  CrossSection across;
  double end = 0;  ///< Metres from the node. The taper lies beyond.
};

/// At the node that an arm leaves.
std::optional<Pocket> pocket_of(Arm arm, const Junctions& junctions);

/// Metres from that node to where the street has its usual cross-section.
double usual_from(Arm arm, const Junctions& junctions);

}  // namespace cardo
