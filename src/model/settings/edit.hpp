#pragma once

#include "model/settings/street_settings.hpp"

namespace cardo {

/// Which buildings an edit takes. What is empty does not narrow the choice.
struct BuildingQuery {
  std::string style;
  std::string use;
  std::string district;
  std::string tag;

  bool operator==(const BuildingQuery&) const = default;
};

/// One change by hand. docs/edits.md says which members each `op` reads, and generate/settings/edit_settings.cpp
/// declares them.
struct Edit {
  std::string op;

  std::optional<Coordinates> at;
  std::optional<Coordinates> from;
  std::optional<Coordinates> to;
  PointList points;
  PointList region;
  std::optional<double> radius;
  BuildingQuery where;
  std::string what = "auto";

  std::optional<Coordinates> by;
  std::optional<double> angle;
  std::string shape = "line";
  std::string kind = "auto";
  std::optional<double> width;
  std::string name;

  StreetArea cell;  ///< Only its style, and the keys of that which are given.

  std::string use = "auto";
  std::string district;
  std::optional<double> lot_size;
  std::string lot_method = "auto";
  std::optional<double> min_height;
  std::optional<double> max_height;
  std::filesystem::path style;

  std::optional<double> height;
  std::optional<int> floors;
  std::string tag;
  std::filesystem::path model;

  double strength = 1;
  std::string pattern = "raster";
  std::string mode = "add";

  std::string kept;  ///< For a lock, what it holds, as `features_text` writes that. Filled in when it is first applied.
};

/// An edit that stays in the recipe, but did nothing.
struct SkippedEdit {
  int index = 0;
  std::string reason;
};

}  // namespace cardo
