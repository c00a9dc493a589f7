#include "pipeline/settings.hpp"

#include "base/lists.hpp"
#include "lots/lot_stage.hpp"
#include "pipeline/landscape_settings.hpp"
#include "pipeline/street_settings.hpp"

namespace cardo {
namespace {

// clang-format off: a declaration is its key, field, unit and range, then its help and any choices.
std::vector<Setting> map_settings(Recipe& recipe) {
  return {
      {"seed", &recipe.seed, "", {-kInfinity, kInfinity},
       "Picks one of all the cities with these settings"},
      {"size", &recipe.size, "m", {100, 30'000},
       "The map's side, or [width, height]; over 10000 only for heightmaps of terrain alone"},
  };
}

std::vector<Setting> town_settings(Recipe& recipe) {
  SiteSettings& sites = recipe.sites;
  DistrictSettings& districts = recipe.districts;
  return {
      {"sites.centre", &sites.centre, "m", kOnMap,
       "Pins the town's centre, east and north of the map's"},
      {"sites.harbour", &sites.harbour, "m", kOnMap,
       "Pins the harbour to the nearest shore"},
      {"sites.industry", &sites.industry, "m", kOnMap,
       "Pins the heart of the industry"},
      {"sites.airfield", &sites.airfield, "m", kOnMap,
       "Pins the middle of an airfield, and keeps the town off it"},

      {"districts.coverage", &districts.coverage, "", {0.05, 1},
       "The share of the usable land that is town"},
      {"districts.centre", &districts.centre, "", kShare,
       "The share of the town that is its tall centre"},
      {"districts.ring", &districts.ring, "", kShare,
       "The share of the town that is the dense ring round the centre"},
      {"districts.industry", &districts.industry, "", {0, 0.5},
       "The share of the town that is industry"},
      {"districts.parks", &districts.parks, "", {0, 0.15},
       "The share of the town that is set aside for parks"},

      {"lots.method", &recipe.lots.method, "", {},
       "How blocks are cut into lots", lot_methods()},
      {"lots.size", &recipe.lots.size, "times", {0.7, 3},
       "Scales the width and depth of lots"},
      {"lots.irregularity", &recipe.lots.irregularity, "", kShare,
       "How much neighbouring lots differ in width"},

      {"buildings.density", &recipe.buildings.density, "", kShare,
       "The share of usable lots that are built on"},
      {"buildings.max_floors", &recipe.buildings.max_floors, "", {1, 150},
       "The floors that a landmark tower may reach"},
  };
}

std::vector<Setting> output_settings(ExportSettings& exports, RenderSettings& render) {
  return {
      {"export.resolution", &exports.resolution, "", {0, 8193},
       "The samples along the longer side of a heightmap or biome map; 0 keeps all of the terrain's detail"},
      {"export.engine", &exports.engine, "", {},
       "Makes heightmaps square, and rounds them up to a size that this engine takes", {"none", "unity", "unreal"}},
      {"export.height_range", &exports.height_range, "m", kHeights,
       "The heights of 0 and 65535 in a heightmap; auto is terrain.file's range, or else the ground's"},

      {"render.width", &render.width, "pixels", {16, 8192},
       "The picture's width"},
      {"render.height", &render.height, "pixels", {16, 8192},
       "The picture's height"},
      {"render.samples", &render.samples, "", {1, 1024},
       "Light paths for each pixel: more is smoother and slower"},
      {"render.sun_azimuth", &render.sun_azimuth, "degrees", {0, 360},
       "The sun's bearing, clockwise from north"},
      {"render.sun_elevation", &render.sun_elevation, "degrees", {5, 90},
       "The sun's height above the horizon"},
  };
}
// clang-format on

}  // namespace

std::vector<Setting> settings_of(Recipe& recipe) {
  return flatten<Setting>({map_settings(recipe), terrain_settings(recipe.terrain), biome_settings(recipe.biomes),
                           vegetation_settings(recipe.vegetation), town_settings(recipe),
                           street_settings(recipe.streets), output_settings(recipe.exports, recipe.render)});
}

}  // namespace cardo
