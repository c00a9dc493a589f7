#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "base/setting.hpp"
#include "model/settings/edit.hpp"
#include "model/settings/export_settings.hpp"
#include "model/settings/scene_settings.hpp"
#include "model/settings/town_settings.hpp"

// The initialisers are the defaults. Keys, units, ranges and help are in generate/settings/.
namespace cardo {

struct TerrainSettings {
  std::string template_name = "valley";  ///< Already applied to the other settings.

  std::string method = "perlin";
  double relief = 105;
  double scale = 850;
  int octaves = 5;
  double persistence = 0.42;
  double lacunarity = 2;
  double roughness = 0.42;
  double warp = 0;
  double worley_mix = 0;
  Coordinates offset;

  Paths file;
  std::string encoding = "grey";
  std::optional<Interval> height_range;
  std::string height_unit = "auto";
  std::string raw_samples = "auto";
  std::string byte_order = "auto";
  int raw_columns = 0;
  std::optional<Coordinates> centre;

  std::string water = "river";
  double sea_level = 0;
  double river_width = 75;
  double river_fall = 0.4;
  double island_a = 3;
  double island_b = 4.5;
  double lowland = 120;
  double valley_side = 830;
  double plateau = 0;
  std::optional<double> streams;
  std::filesystem::path water_map;

  Curve curve;
  std::optional<double> max_height;
  double hydraulic_erosion = 0;
  double thermal_erosion = 0;
  double talus_slope = 33;

  /// All that decides the heights that are read from `file`.
  auto decoding() const { return std::tie(encoding, height_range, height_unit, raw_samples, byte_order, raw_columns); }
};

struct BiomeSettings {
  double sand_height = 1;
  double tree_line = 1900;
  double rock_line = 2250;
  double snow_line = 2400;
  double rock_slope = 38;
  double snow_slope = 32;
  double aspect = 60;
  double moisture = 0.5;
  double sand_moisture = 0.12;
  double forest_moisture = 0.62;
  double blend = 1;
  std::string rock = "grey";
};

struct SiteSettings {
  std::optional<Coordinates> centre;
  std::optional<Coordinates> harbour;
  std::optional<Coordinates> industry;
  std::optional<Coordinates> airfield;
};

struct VegetationSettings {
  double density = 1;
  double sand = 1;
  double grass = 1;
  double forest = 1;
  double rock = 1;
  double snow = 1;
  double conifers = 0.2;
  double fields = 0.9;
};

struct RenderSettings {
  int width = 1600;
  int height = 900;
  int samples = 8;
  double close_up = 220;
  double sun_azimuth = 235;
  double sun_elevation = 36;
  std::optional<Position> camera;
  std::optional<Position> target;
  std::optional<double> fov;
  double moment = 20;
};

struct OsmSettings {
  Paths file;
  std::string mode = "mapped";
  double growth = 400;
  PointList box;

  bool builds_in_town() const { return mode == "streets" || mode == "fill"; }
};

struct TransportSettings {
  std::string highways = "none";
  int lanes = 2;
  std::string rail = "none";
  std::string trams = "no";
  std::string tunnels = "no";
  std::string bridges = "plain";

  bool has_lines() const { return highways != "none" || rail != "none" || trams == "yes"; }
};

struct WorldSettings {
  int town_spacing = 2000;
};

/// Each draws one stage again on the same land, unless it is 0.
struct StageSeeds {
  std::int64_t streets = 0;
  std::int64_t lots = 0;
  std::int64_t buildings = 0;
};

/// Everything that decides a city, apart from the contents of the files that it names.
struct Recipe {
  std::string preset = "river-city";
  std::int64_t seed = 1;
  StageSeeds seeds;
  Extent size{2000, 2000};
  TerrainSettings terrain;
  BiomeSettings biomes;
  SiteSettings sites;
  DistrictSettings districts;
  StreetSettings streets;
  TransportSettings transport;
  LotSettings lots;
  BuildingSettings buildings;
  SkylineSettings skyline;
  CivicSettings civic;
  OsmSettings osm;
  WorldSettings world;
  VegetationSettings vegetation;
  SceneSettings scene;
  PropSettings props;
  ExportSettings exports;
  RenderSettings render;
  std::vector<Edit> edits;

  /// Takes the settings that change only a city's outputs.
  void take_output_settings(const Recipe& other) {
    streets.drive_on = other.streets.drive_on;
    scene = other.scene;
    props = other.props;
    exports = other.exports;
    render = other.render;
  }

  bool has_given_roads() const { return !streets.edges.empty() || !streets.map.empty() || skyline.has_streets(); }
  /// Whether it has streets.
  bool has_town() const {
    return streets.style.method != "none" || has_given_roads() || !streets.areas.empty() || !osm.file.empty();
  }
  bool wants_buildings() const { return has_town() && buildings.density.value_or(1) > 0; }
  /// Whether buildings stand all over a painted skyline, and not on lots.
  bool has_free_skyline() const {
    return !skyline.height_map.empty() && streets.style.method == "none" && streets.areas.empty();
  }
};

}  // namespace cardo
