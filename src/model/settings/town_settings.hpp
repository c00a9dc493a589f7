#pragma once

#include "model/settings/street_settings.hpp"

// Part of the recipe. Lots and buildings have the same settings for the whole city and in each district. The city's
// win, then the district's, and what both leave empty or "auto" comes from the land-use model.
namespace cardo {

struct LotSettings {
  std::string method = "auto";
  std::optional<double> size;
  std::optional<double> frontage;
  std::optional<double> depth;
  std::optional<double> irregularity;
  std::optional<double> min_area;
  std::optional<double> max_area;
  std::optional<double> min_frontage;
  std::optional<double> max_frontage;
  std::optional<double> split_ratio;
  std::optional<int> max_splits;
  std::vector<Rule> rules;
};

struct StyleChoice {
  std::filesystem::path style;  ///< With no ending, it names a built-in style.
  double weight = 1;
  std::vector<std::string> given;
};

struct Swatch {
  std::string colour;
  std::vector<std::string> given;
};

struct BuildingSettings {
  std::optional<double> density;
  std::optional<double> min_height;
  std::optional<double> max_height;
  std::optional<int> min_floors;
  std::optional<int> max_floors;
  std::optional<double> floor_height;
  std::optional<double> window_spacing;
  std::optional<double> min_width;
  std::optional<double> max_width;
  std::string mass = "auto";
  std::string roof = "auto";
  std::vector<StyleChoice> styles;
  std::vector<Swatch> palette;
  std::vector<Swatch> roof_palette;
  std::filesystem::path kit;
  std::string kit_units = "auto";
  std::string kit_up = "auto";
};

struct SkylineSettings {
  std::filesystem::path height_map;
  double contrast = 1;
  std::string gaps = "empty";

  bool has_streets() const { return !height_map.empty() && gaps == "streets"; }
};

struct CivicSettings {
  std::string buildings = "all";
  double neighbourhood = 850;
};

struct DistrictEntry {
  std::string name;
  std::string use = "auto";
  std::optional<double> share;
  std::optional<Coordinates> core;
  std::string colour;
  PointList polygon;
  std::optional<double> block_length;
  std::optional<double> block_width;
  std::string street_method = "auto";
  LotSettings lots;
  BuildingSettings buildings;
  std::vector<std::string> given;
};

struct DistrictSettings {
  std::string placement = "north-american";
  std::vector<DistrictEntry> list;
  std::filesystem::path map;
  double coverage = 0.6;
  double centre = 0.06;
  double ring = 0.27;
  double terraces = 0.12;
  double retail = 0.025;
  double industry = 0.08;
  double parks = 0.05;
  double core_spacing = 520;
  double border = 60;
};

}  // namespace cardo
