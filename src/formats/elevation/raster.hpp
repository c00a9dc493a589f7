#pragma once

#include "model/plan/inputs.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// Where a file says that its samples lie, and what they are measured in.
struct Georeference {
  std::optional<Placement> placement;  ///< Its spacing in y is negative if the first row is the south.
  bool knows_units = false;            ///< Those of the placement are stated, and not guessed.
  std::optional<double> height_unit;   ///< In metres; negative for depths.
};

/// A grid of numbers as its file has them, before they are known to be heights.
struct Raster {
  Grid<float> values;  ///< `kVoid` where the file declares one.
  Georeference reference;
  double scale = 1;  ///< A height is the value times this, plus `offset`.
  double offset = 0;
  std::string unit;       ///< That of the heights, in the file's own words.
  double white = 0;       ///< The greatest value of unsigned samples that may be an image's greys, or else 0.
  bool is_float = false;  ///< They may be greys from 0 to 1.
  bool inverted = false;  ///< The grey of 0 is white.
  bool flat_sea = false;
};

/// The heights of black and white where nothing gives them.
inline constexpr Interval kUsualRange{-5, 95};

/// The metres in a unit such as "m", "ft" or "US survey foot".
std::optional<double> metres_in_unit(std::string_view name);

/// Greys span `terrain.height_range`, and any other values are turned to metres. It has no placement yet.
Elevation heights_of(Raster raster, const TerrainSettings& settings);

}  // namespace cardo
