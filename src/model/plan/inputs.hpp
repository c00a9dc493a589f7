#pragma once

#include <filesystem>
#include <map>
#include <optional>

#include "base/error.hpp"
#include "base/image.hpp"
#include "base/paths.hpp"
#include "base/setting.hpp"
#include "geometry/point.hpp"
#include "model/plan/library.hpp"
#include "model/plan/real_map.hpp"

namespace cardo {

/// Where an elevation file's samples lie, in the file's own coordinates.
struct Placement {
  Vec2 north_west{0};          ///< The first sample.
  Vec2 spacing{1};             ///< Eastwards and southwards.
  bool degrees = false;        ///< The coordinates are longitude and latitude.
  double metres_per_unit = 1;  ///< If they are not.
  std::string system;          ///< As PROJ names it; empty for WGS 84 degrees, or if it is not known.
};

inline constexpr float kVoid = std::numeric_limits<float>::quiet_NaN();

/// Files often mark voids with a value that they do not declare.
inline float height_or_void(double metres) {
  return std::abs(metres) <= 12'000 && metres != -9999 ? static_cast<float>(metres) : kVoid;
}

/// The contents of an elevation file.
struct Elevation {
  Grid<float> heights;                 ///< Metres, or `kVoid`. Row 0 is the north.
  std::optional<Placement> placement;  ///< Without it, the samples are stretched over the map.
  std::optional<Interval> range;       ///< The heights of black and white, if it was an image.
  double error = 0;                    ///< The metres that coarse storage may have cost each height.
  bool flat_sea = false;               ///< The sea is stored as its surface, as surveys of the Earth do.
  std::vector<std::string> warnings;   ///< Of what was assumed in reading it. They are not saved.
};

/// The contents of the files that a recipe names.
struct Inputs {
  std::optional<Elevation> elevation;
  std::map<std::filesystem::path, Picture> pictures;
  std::shared_ptr<const Library> library = built_in_library();
  std::shared_ptr<const RealMap> map;
  std::map<std::filesystem::path, std::shared_ptr<const std::string>> fonts;
  /// The files under "editor/" in a saved city, such as its camera bookmarks. The library only keeps them.
  std::map<std::string, std::string> editor_files;

  const Picture& picture(const std::filesystem::path& path) const {
    if (!pictures.contains(path)) throw InputError("the picture " + utf8_of(path) + " was not given");
    return pictures.at(path);
  }
};

}  // namespace cardo
