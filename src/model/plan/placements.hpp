#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "base/setting.hpp"
#include "model/plan/brush.hpp"
#include "model/plan/id.hpp"

namespace cardo {

// What edits have put on the plan, or taken off it, apart from its streets, land and buildings.

/// The type of a prop that is one of the user's models.
inline constexpr std::string_view kModelProp = "model";

/// A plant or a prop that stands where an edit has put it.
struct PlacedProp {
  Id id = 0;
  std::string type;
  Point at;
  double bearing = 0;  ///< Degrees clockwise from north.
  double size = 0;     ///< As `Prop::size`; a plant's radius, or a model's scale.
  int variant = 0;     ///< Which of its looks it has. For a model, an index into `Library::models`.
};

/// Land on which the generated plants and props of a type are left out.
struct Clearing {
  Brush brush;
  std::string type;  ///< Empty for all but the signs and signals.
};

/// A named place, path or area for a game to read. It has no mesh.
struct Marker {
  enum class Kind : std::uint8_t { Point, Path, Area };

  Id id = 0;
  Kind kind = Kind::Point;
  std::string name;
  std::vector<Point> points;
  double bearing = 0;      ///< Of a point.
  std::string properties;  ///< The designer's own, as `checked_properties` gives them.
};

constexpr std::string_view name_of(Marker::Kind kind) {
  return std::array{"point", "path", "area"}[static_cast<int>(kind)];
}

struct Placements {
  std::vector<PlacedProp> props;  ///< In the order of their places.
  std::vector<Clearing> clearings;
  std::vector<Marker> markers;

  bool empty() const { return props.empty() && clearings.empty() && markers.empty(); }
  std::vector<PlacedProp> props_in(const Box& box) const;
  /// Those from one x to another, both included.
  std::span<const PlacedProp> props_between(double west, double east) const;
};

/// Metres to a marker's point or line; 0 inside an area.
double distance_to(const Marker& marker, Vec2 place);
/// Its points, and for an area the first one again.
Polyline line_of(const Marker& marker);

/// The types that an edit can place. "tree" is one of the five species, by chance.
const std::vector<std::string_view>& placeable_types();
/// Those, and the ones that can only be removed.
const std::vector<std::string_view>& prop_types();
bool is_plant(std::string_view type);
/// Whether a type is the wanted one, or one that "tree" stands for.
bool is_of_type(std::string_view type, std::string_view wanted);

struct PropSizes {
  Interval range;
  double usual = 0;
};
/// All are 0 for a type that comes in one size.
PropSizes sizes_of(std::string_view type);

inline Vec2 heading_at(double bearing) { return direction_at(radians(90 - bearing)); }
/// From 0 up to 360, to a thousandth.
double wrapped_bearing(double degrees);

}  // namespace cardo
