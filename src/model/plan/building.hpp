#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "geometry/convex.hpp"
#include "model/plan/land.hpp"
#include "style/vocabulary.hpp"

namespace cardo {

/// What a wall looks onto. A front wall faces the building's own street, and a party wall stands on the lot line.
enum class Outlook : std::uint8_t { Open, Street, Front, Party };

/// In the tag of a mass's edge, beside its `Outlook`: the wall runs up to the roof, which does not slope down to it.
inline constexpr std::uint8_t kGable = 4;

constexpr Outlook outlook_of(std::uint8_t tag) { return static_cast<Outlook>(tag & 3U); }

/// A prism with a roof. The masses of a building touch, but do not overlap.
struct Mass {
  TaggedPolygon outline;
  int first_floor = 0;  ///< Above 0, the mass stands on another.
  int floors = 1;
  Roof roof = Roof::Flat;
  Part part = Part::Body;
  double rise = 0;  ///< From the top of the walls to the ridge.
  /// The way down its roof's main slope, as a unit vector; zero if that follows from the outline and its gables.
  Vec2 downhill{0};

  int top() const { return first_floor + floors; }
  bool operator==(const Mass&) const = default;
};

/// A kit's model, stretched to fill its building's plan between two heights over the ground floor.
struct KitSection {
  int model = 0;
  double bottom = 0;
  double top = 0;

  bool operator==(const KitSection&) const = default;
};

/// An opening where a real street goes through a building. Those of one building do not overlap.
struct Passage {
  Polygon outline;      ///< It reaches a little beyond the walls.
  double headroom = 0;  ///< Over the highest ground in it, if the building is tall enough.
  double ceiling = 0;   ///< The height that this comes to.

  bool operator==(const Passage&) const = default;
};

/// A description from which a mesh can be made.
struct Building {
  Id id = 0;
  int lot = -1;  ///< Index into `City::lots`; -1 if it has none.
  int district = 0;
  int style = 0;  ///< Index into `Library::styles`.
  Use use = Use::Residential;
  bool main_street = false;
  Polygon footprint;
  std::vector<Mass> masses;
  std::vector<KitSection> sections;  ///< They stand in for its one mass, a rectangle whose first side is the front.
  double base = 0;                   ///< The height of the ground floor.
  double foot = 0;                   ///< How far down the walls reach: below all ground that they touch.
  double ground_floor_height = 3;
  double floor_height = 3;
  double bay_width = 3;
  double centrality = 0;
  std::uint64_t seed = 0;        ///< Of its style's draws.
  std::uint64_t block_seed = 0;  ///< Of the draws that it shares with its neighbours.
  std::string tag;               ///< The user's own word, for a game to read.
  bool locked = false;
  bool placed = false;    ///< The user chose its place and size, so it never shrinks, and needs no lot.
  bool imported = false;  ///< Its footprint is a real one, and does not follow from its masses.
  bool raised = false;    ///< It, or a part of it, is meant to start above the ground.
  std::optional<std::uint32_t> wall_colour;  ///< In place of its style's.
  std::optional<std::uint32_t> roof_colour;
  std::vector<Passage> passages;
  int high_end =
      -1;  ///< If its street climbs steeply, 0 for the start of its front and 1 for the end. The door is there.

  bool operator==(const Building&) const = default;

  /// The height at which a floor starts; the ground floor is 0.
  double level_of(int floor) const {
    return floor == 0 ? base : base + ground_floor_height + (floor - 1) * floor_height;
  }
  /// How far down a mass's walls reach.
  double bottom_of(const Mass& mass) const { return mass.first_floor == 0 ? foot : level_of(mass.first_floor); }
  /// The floor that a height is in.
  int floor_at(double level) const {
    return level < level_of(1) ? 0 : 1 + floor_to_int((level - level_of(1)) / floor_height);
  }
  int floors() const;
  /// From the ground floor to the highest ridge or flat roof.
  double height() const;
};

}  // namespace cardo
