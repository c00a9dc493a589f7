#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/setting.hpp"
#include "geometry/grids/field.hpp"
#include "geometry/polygon.hpp"
#include "geometry/polyline.hpp"

namespace cardo {

/// Running water, from its source to its mouth.
struct Stream {
  Polyline line;
  std::vector<double> levels;  ///< Of the surface at each point; they never rise.
  std::vector<double> widths;  ///< They never fall.
};

/// Where a road crosses from one province to the next. It is square to the border, and level on both sides of it.
struct Gate {
  /// Metres of straight road on each side.
  static constexpr double kRun = 70;

  Pose at;  ///< On the border, heading inwards.
  double height = 0;
};

/// What makes a map one square of an endless world. Near its border, the land and water are functions of position, so
/// neighbours agree without having seen each other.
struct Province {
  /// Metres inside the border that are left to the countryside and the gates.
  static constexpr double kRim = 100;
  /// Metres between the samples of its land.
  static constexpr double kSpacing = 5;

  Vec2 origin{0};  ///< Where the middle of the map is in the world.
  Vec2 site{0};    ///< The lowland that its town is to stand on.
  Field land;      ///< The heights, reaching a little way into the neighbours.
  std::vector<Gate> gates;
  /// Those of its motorway in the west and the east, and of its railway in the south and the north, in that order.
  std::vector<Gate> transport_gates;
};

/// Where an imported map is, and whom it is from.
struct RealPlace {
  Vec2 origin{0};  ///< The longitude and latitude of its middle.
  std::string credit;
  std::optional<bool> keeps_left;  ///< If the map itself tells.
  /// Whether the map has any of these. If not, they are placed as in a generated city.
  bool has_signals = false;
  bool has_crossings = false;
};

/// The land before anything is built on it.
struct Terrain {
  /// `shore` and `waterfront` stop growing at this many metres.
  static constexpr double kFarFromShore = 600;

  Field height;
  Field shore;        ///< Metres to the water's edge; negative on water.
  Field waterfront;   ///< The same for water that is broad enough for boats, which leaves out streams and ponds.
  Field water_level;  ///< The surface on and beside the water. Further inland it is under the ground.
  std::vector<Polygon> water;
  std::vector<Stream> streams;
  /// `shore` as it was before any edit of the water. The woods follow this, so that a drawn pond grows none.
  std::optional<Field> first_shore;

  /// An export repeats the grid and range of a file that fills the map, so that nothing is lost.
  std::optional<glm::ivec2> file_samples;
  std::optional<Interval> file_range;

  std::optional<Province> province;
  std::optional<RealPlace> real;

  const Box& bounds() const { return height.bounds(); }
  Vec2 origin() const { return province ? province->origin : Vec2(0); }
  /// The same as `height` on the map, and as far beyond it as is known.
  const Field& wide_height() const { return province ? province->land : height; }

  /// Whether a place is shared with the next province.
  bool is_border(Vec2 place) const { return province && bounds().depth_of(place) < 0.0005; }

  /// Whether a line runs along the shore or the map's edge.
  bool is_edge(Vec2 from, Vec2 to) const {
    const Vec2 middle = mix(from, to, 0.5);
    return bounds().depth_of(middle) < 0.01 || (shore.at(from) < 3 && shore.at(to) < 3 && shore.at(middle) < 3);
  }
  /// A quick test that there is no water within `reach` metres. It errs to false.
  bool is_dry_within(Vec2 place, double reach) const {
    if (water.empty() && shore.at(place) >= kFarFromShore && reach < kFarFromShore / 2) return true;
    return shore.at(place) > 1.1 * reach + 2 * std::max(shore.spacing().x, shore.spacing().y);
  }
  /// Rise per metre, at the scale of a house.
  double slope_at(Vec2 place) const { return length(height.gradient(place, 10)); }
  /// A level that is `freeboard` above any water here, and that falls away inland.
  double above_water(Vec2 place, double freeboard) const;
  /// The level that a street would have here if it followed the land: never too low to pass over the water.
  double street_level_at(Vec2 place) const;
  /// Before many calls of that in a box.
  void prefetch(const Box& box) const {
    for (const Field* field : {&height, &shore, &water_level}) field->prefetch(box);
  }
};

}  // namespace cardo
