#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "base/setting.hpp"

// The initialisers are the defaults. Keys, units, ranges and help are in pipeline/settings.cpp.
namespace cardo {

struct TerrainSettings {
  std::string method = "perlin";
  std::filesystem::path file;
  Interval height_range{-5, 95};
  double sea_level = 0;
  std::string water = "river";
  double river_width = 75;
  double relief = 105;
  double scale = 850;
  int octaves = 5;
  double persistence = 0.42;
  double lacunarity = 2;
};

struct DistrictSettings {
  double coverage = 0.6;
  double centre = 0.06;
  double ring = 0.27;
  double industry = 0.08;
  double parks = 0.05;
};

struct StreetSettings {
  std::string method = "growth";
  int exits = 7;
  double ring_spacing = 340;
  double block_size = 1;
  double curviness = 0.4;
  double dead_ends = 0.4;
};

struct LotSettings {
  std::string method = "obb";
  double size = 1;
  double irregularity = 0.4;
};

struct BuildingSettings {
  double density = 1;
  int max_floors = 42;
};

struct VegetationSettings {
  double density = 1;
};

struct RenderSettings {
  int width = 1600;
  int height = 900;
  int samples = 8;
  double sun_azimuth = 235;
  double sun_elevation = 36;
};

/// Everything that decides a city, apart from the contents of the files that it names.
struct Recipe {
  std::string preset = "river-city";
  std::int64_t seed = 1;
  Extent size{2000, 2000};
  TerrainSettings terrain;
  DistrictSettings districts;
  StreetSettings streets;
  LotSettings lots;
  BuildingSettings buildings;
  VegetationSettings vegetation;
  RenderSettings render;
};

}  // namespace cardo
