#pragma once

#include <cstdint>

#include "model/plan/network.hpp"

namespace cardo {

/// Unlike `std::max`, it compiles to no branch.
inline double positive_part(double x) { return (x + std::abs(x)) / 2; }

/// A straight piece of paving, which pulls the ground beside it to its own height.
struct PavedStretch {
  /// Metres from the paving at which the pull ends.
  static constexpr double kReach = 24;
  /// Metres added to a gap, so that the pull on the paving itself is finite.
  static constexpr double kSoftness = 0.02;
  static constexpr double kWallThickness = 0.8;

  Vec2 from;
  Vec2 heading;
  double length;
  double half_width;
  double start_height;
  double end_height;
  double level_before;  ///< Metres of level junction beyond each end.
  double level_after;
  std::uint8_t walls = 0;

  double squared_gap_to(Vec2 place) const {
    const double ahead = dot(place - from, heading);
    const double beyond = positive_part(-ahead - level_before) + positive_part(ahead - length - level_after);
    const double beside = positive_part(std::abs(cross(heading, place - from)) - half_width);
    return beyond * beyond + beside * beside;
  }

  /// For each metre of its length.
  static double weight_at(double gap) { return square(positive_part(kReach - gap) / (gap + kSoftness)); }

  /// Metres along it to its point nearest to a place.
  double station_of(Vec2 place) const {
    const double ahead = positive_part(dot(place - from, heading));
    return ahead < length ? ahead : length;
  }

  /// Its height at that point, times its length.
  double load_on(Vec2 place) const { return start_height * length + (end_height - start_height) * station_of(place); }

  bool has_wall_facing(Vec2 place) const {
    return walls != 0 && (walls & (cross(heading, place - from) > 0 ? kLeftWall : kRightWall)) != 0;
  }

  /// From 0 in front of its wall to 1 behind it.
  double share_behind_wall(Vec2 place) const {
    // Measured round the ends, so that the pavement on the outside of a bend stays in front of the wall.
    return smoothstep(0.35, kWallThickness - 0.05, distance(place, from + heading * station_of(place)) - half_width);
  }
};

/// What the stretches near a place do to it.
struct Pull {
  double weights = 0;
  double loads = 0;
  double behind_walls = 1;
  double nearest_open = PavedStretch::kReach;  ///< Of the stretches with no wall on this side.
  double nearest_walled = PavedStretch::kReach;

  void add(const PavedStretch& stretch, Vec2 place, double gap) {
    loads += PavedStretch::weight_at(gap) * stretch.load_on(place);
    weights += PavedStretch::weight_at(gap) * stretch.length;
    if (stretch.has_wall_facing(place)) {
      behind_walls = std::min(behind_walls, stretch.share_behind_wall(place));
      nearest_walled = std::min(nearest_walled, gap);
    } else {
      nearest_open = std::min(nearest_open, gap);
    }
  }
};

}  // namespace cardo
