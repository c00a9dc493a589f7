#include "pipeline/settings.hpp"

#include "lots/lot_stage.hpp"
#include "streets/street_stage.hpp"
#include "terrain/terrain_stage.hpp"

namespace cardo {

std::vector<Setting> settings_of(Recipe& recipe) {
  TerrainSettings& terrain = recipe.terrain;
  DistrictSettings& districts = recipe.districts;
  StreetSettings& streets = recipe.streets;
  RenderSettings& render = recipe.render;
  constexpr Interval kShare{0, 1};
  constexpr Interval kHeights{-12'000, 12'000};
  return {
      {"seed", &recipe.seed, "", {-kInfinity, kInfinity}, "Picks one of all the cities with these settings"},
      {"size", &recipe.size, "m", {100, 10'000}, "The map's side, or [width, height]"},

      {"terrain.method", &terrain.method, "", {}, "How hills are made when there is no file", terrain_methods()},
      {"terrain.file",
       &terrain.file,
       "",
       {},
       "An 8- or 16-bit PNG or RAW heightmap that covers the map, top row north"},
      {"terrain.height_range", &terrain.height_range, "m", kHeights,
       "The heights of black and of white in terrain.file"},
      {"terrain.sea_level", &terrain.sea_level, "m", kHeights, "Land below this height is under water"},
      {"terrain.water",
       &terrain.water,
       "",
       {},
       "What is carved into generated hills; none also leaves a file's land dry",
       {"river", "coast", "none"}},
      {"terrain.river_width",
       &terrain.river_width,
       "m",
       {20, 250},
       "The river's usual width, up to a sixth of the map"},
      {"terrain.relief", &terrain.relief, "m", {0, 600}, "How far the highest generated hills rise"},
      {"terrain.scale", &terrain.scale, "m", {100, 10'000}, "The width of the broadest generated hills"},
      {"terrain.octaves", &terrain.octaves, "", {1, 10}, "Layers of ever finer noise"},
      {"terrain.persistence", &terrain.persistence, "", {0.1, 0.8}, "Each layer's height over that of the one before"},
      {"terrain.lacunarity",
       &terrain.lacunarity,
       "",
       {1.5, 3},
       "How many times finer each layer is than the one before"},

      {"districts.coverage", &districts.coverage, "", {0.05, 1}, "The share of the land that is town"},
      {"districts.centre", &districts.centre, "", kShare, "The share of the town that is its tall centre"},
      {"districts.ring", &districts.ring, "", kShare, "The share of the town that is the dense ring round the centre"},
      {"districts.industry", &districts.industry, "", {0, 0.5}, "The share of the town that is industry"},
      {"districts.parks", &districts.parks, "", {0, 0.15}, "The share of the town that is set aside for parks"},

      {"streets.method",
       &streets.method,
       "",
       {},
       "How local streets fill the cells between main roads",
       street_methods()},
      {"streets.exits", &streets.exits, "", {0, 16}, "The most main roads that leave the map"},
      {"streets.ring_spacing", &streets.ring_spacing, "m", {220, 1500}, "The distance between ring roads"},
      {"streets.block_size", &streets.block_size, "times", {0.7, 2.5}, "Scales the distance between local streets"},
      {"streets.curviness", &streets.curviness, "", kShare,
       "How much local streets wander, most of all in the suburbs"},
      {"streets.dead_ends", &streets.dead_ends, "", kShare, "How readily suburban streets stop short"},

      {"lots.method", &recipe.lots.method, "", {}, "How blocks are cut into lots", lot_methods()},
      {"lots.size", &recipe.lots.size, "times", {0.7, 3}, "Scales the width and depth of lots"},
      {"lots.irregularity", &recipe.lots.irregularity, "", kShare, "How much neighbouring lots differ in width"},

      {"buildings.density", &recipe.buildings.density, "", kShare, "The share of usable lots that are built on"},
      {"buildings.max_floors",
       &recipe.buildings.max_floors,
       "",
       {1, 150},
       "The floors that a landmark tower may reach"},

      {"vegetation.density", &recipe.vegetation.density, "times", {0, 2}, "Scales the number of trees"},

      {"render.width", &render.width, "pixels", {16, 8192}, "The picture's width"},
      {"render.height", &render.height, "pixels", {16, 8192}, "The picture's height"},
      {"render.samples", &render.samples, "", {1, 1024}, "Light paths for each pixel: more is smoother and slower"},
      {"render.sun_azimuth", &render.sun_azimuth, "degrees", {0, 360}, "The sun's bearing, clockwise from north"},
      {"render.sun_elevation", &render.sun_elevation, "degrees", {5, 90}, "The sun's height above the horizon"},
  };
}

}  // namespace cardo
