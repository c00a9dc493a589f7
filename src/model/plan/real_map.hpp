#pragma once

// A map of a real place as its file has it, in longitude and latitude, with OpenStreetMap's tags. Across the
// antimeridian, longitudes run on past 180 degrees.

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/polyline.hpp"

namespace cardo {

using Tags = std::map<std::string, std::string, std::less<>>;

struct MapFeature {
  std::string name;  ///< Such as "way 42", for reports.
  Tags tags;
  /// One point, the runs of a line, or the pieces of an area's rings in any order and direction.
  std::vector<Polyline> lines;
  bool is_area = false;  ///< Otherwise its tags say whether a closed line is one.
  bool is_cut = false;   ///< The file lacks some of its nodes or ways.

  /// Empty if it has none.
  std::string_view tag(std::string_view key) const {
    const auto found = tags.find(key);
    return found == tags.end() ? std::string_view() : found->second;
  }

  /// Whether it has the tag, and that is not "no".
  bool has(std::string_view key) const { return !tag(key).empty() && tag(key) != "no"; }
};

/// For each thing that was done to untidy objects, their names.
using Mishaps = std::map<std::string, std::vector<std::string>>;

struct RealMap {
  std::optional<Box> bounds;  ///< As the file declares them.
  std::vector<MapFeature> features;
  Mishaps mishaps;
  std::string credit;
  std::vector<std::string> warnings;  ///< Of what was assumed or passed over in reading it. They are not saved.
};

}  // namespace cardo
