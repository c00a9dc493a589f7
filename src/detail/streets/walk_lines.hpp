#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "detail/prop.hpp"
#include "detail/streets/junctions.hpp"
#include "model/derived/city_index.hpp"

namespace cardo {

/// Metres from a walk line within which nothing stands.
inline constexpr double kClearWay = 0.46;

/// Where people walk. Its ends are vertices, of which each street has four: one on each side of each end.
struct WalkLine {
  enum class Kind : std::uint8_t { Pavement, Corner, Crossing, Roadside };

  Kind kind = Kind::Pavement;
  int from = 0;
  int to = 0;
  Polyline line;
  Polyline on_road;     ///< The part of a crossing between its kerbs.
  bool marked = false;  ///< A crossing with stripes.
  bool signal = false;
};

/// A city's walk lines, each worked out once. It refers to its arguments, and is safe on any thread.
class WalkLines {
 public:
  WalkLines(const Junctions& junctions, const CityIndex& index);

  /// Its pavements or roadsides.
  const std::vector<WalkLine>& of_street(int street) const { return sides_of(street).walks; }
  /// Its corners and crossings. Nobody crosses at a mere bend, where there is a pavement on each side.
  const std::vector<WalkLine>& of_node(int node) const;
  /// The crossings that such a bend has in a city without a single junction.
  std::vector<WalkLine> crossings_at_bend(int node) const;

  /// Whether a prop's footprint, or a circle, keeps `kClearWay` from them all.
  bool is_clear_of(const Prop& prop) const;
  bool is_clear_of(Vec2 at, double radius) const;

 private:
  class NodePlanner;

  struct Corners {
    std::vector<StreetCorner> corners;
    std::vector<double> stations;  ///< For each arm, the metres from the node to its vertices.
  };
  struct Sides {
    std::array<Vec2, 4> places{};  ///< Of its vertices.
    std::vector<WalkLine> walks;
  };

  const Corners& corners_of(int node) const;
  const Sides& sides_of(int street) const;
  double station_of(Arm arm) const;
  /// Their segments that may come within `reach` of a place.
  std::vector<std::pair<Vec2, Vec2>> segments_near(Vec2 at, double reach) const;

  const Junctions* junctions_;
  const CityIndex* index_;
  const Network* network_;
  Memo<Corners> corners_;
  Memo<Sides> sides_;
  Memo<std::vector<WalkLine>> nodes_;
};

}  // namespace cardo
