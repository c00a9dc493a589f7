#pragma once

#include <optional>
#include <vector>

#include "base/context.hpp"
#include "geometry/polygon.hpp"
#include "model/plan/land.hpp"
#include "model/plan/real_map.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

struct MappedLine {
  const MapFeature* source = nullptr;
  Polyline line;
};

struct MappedArea {
  const MapFeature* source = nullptr;
  Polygon shape;  ///< Valid.
};

/// A point that may control traffic, or the two lines of a turn restriction.
struct MappedRule {
  const MapFeature* source = nullptr;
  std::vector<Polyline> lines;
};

/// The part of a real map that becomes the city, in metres and sorted by what things are. It refers to the map.
struct Place {
  Vec2 origin{0};  ///< The longitude and latitude of its middle, within 180 degrees.
  Box bounds;
  Box mapped;                      ///< The part that has the streets and buildings: all, unless the town is to grow.
  std::vector<MappedLine> roads;   ///< Cut to the mapped part.
  std::vector<MappedLine> coasts;  ///< With the land on their left.
  std::vector<MappedLine> rivers;
  std::vector<MappedLine> tracks;     ///< Cut to the mapped part.
  std::vector<MappedLine> platforms;  ///< Whole. One that is closed is an outline.
  std::vector<MappedArea> buildings;  ///< Whole, and with their middles in the mapped part.
  std::vector<MappedArea> parts;
  std::vector<MappedArea> waters;
  std::vector<MappedArea> grounds;  ///< Whatever has a cover or a zone.
  std::vector<Point> trees;
  std::vector<MappedRule> rules;
  Mishaps mishaps;
};

/// Throws `InputError` if nothing is left of the map.
Place place_from(const RealMap& map, const Recipe& recipe, Context& context);

/// What grows on an area or paves it, if its tags say.
std::optional<Use> cover_in(const MapFeature& feature);

}  // namespace cardo
