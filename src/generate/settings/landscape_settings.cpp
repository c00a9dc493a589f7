#include "generate/settings/landscape_settings.hpp"

#include "base/method.hpp"
#include "generate/settings/presets.hpp"
#include "generate/terrain/hills/hills.hpp"

namespace cardo {

// clang-format off: a declaration is its key, field, unit and range, then its help and any choices.
std::vector<Setting> terrain_settings(TerrainSettings& terrain) {
  return {
      {"terrain.template", &terrain.template_name, "", {},
       "A kind of landscape: starting values for the terrain, biomes and vegetation", method_names(terrain_templates())},
      {"terrain.method", &terrain.method, "", {},
       "How hills are made when there is no file", terrain_methods()},
      {"terrain.relief", &terrain.relief, "m", {0, 2000},
       "About how far the highest generated hills rise"},
      {"terrain.scale", &terrain.scale, "m", {100, 10'000},
       "The width of the broadest generated hills"},
      {"terrain.octaves", &terrain.octaves, "", {1, 10},
       "Layers of ever finer noise, for perlin, ridged and worley"},
      {"terrain.persistence", &terrain.persistence, "", {0.1, 0.8},
       "Each layer's height over that of the one before"},
      {"terrain.lacunarity", &terrain.lacunarity, "", {1.5, 3},
       "How many times finer each layer is than the one before"},
      {"terrain.roughness", &terrain.roughness, "", {0.1, 0.8},
       "For diamond-square, each halving's displacement over that of the one before"},
      {"terrain.warp", &terrain.warp, "", kShare,
       "How much the hills are bent and folded"},
      {"terrain.worley_mix", &terrain.worley_mix, "", kShare,
       "The share of worley's bowls and ridges that is mixed into the hills"},
      {"terrain.offset", &terrain.offset, "m", {-1e6, 1e6},
       "Scrolls the map east and north through the seed's endless hills"},

      {"terrain.file", &terrain.file, "", {},
       "An elevation file or heightmap, or its tiles, to use instead of generated hills"},
      {"terrain.encoding", &terrain.encoding, "", {},
       "How the colours of a picture in terrain.file give heights", {"grey", "terrarium", "terrain-rgb"}},
      {"terrain.height_range", &terrain.height_range, "m", kHeights,
       "The heights of black and of white; auto is those of its scale file, or else [-5, 95]"},
      {"terrain.height_unit", &terrain.height_unit, "", {},
       "Of a file that holds heights; auto is the one that it names, or else that of its coordinates", {"auto", "metres", "feet"}},
      {"terrain.raw_samples", &terrain.raw_samples, "", {},
       "Of a RAW file; auto takes the kind that fits its size and gives the smoothest land",
       {"auto", "uint8", "uint16", "int16", "uint32", "float32"}},
      {"terrain.byte_order", &terrain.byte_order, "", {},
       "Of a RAW file; auto takes the one that gives smoother land", {"auto", "little", "big"}},
      {"terrain.raw_columns", &terrain.raw_columns, "", {0, 65'536},
       "The samples in each row of a RAW file; 0 for a square one"},
      {"terrain.centre", &terrain.centre, "", {-1e9, 1e9},
       "The map's centre in the file's coordinates, longitude first; auto is the land nearest its middle"},

      {"terrain.water", &terrain.water, "", {},
       "What is carved into generated hills; none also leaves a file's land dry", {"river", "coast", "island", "none"}},
      {"terrain.sea_level", &terrain.sea_level, "m", kHeights,
       "Land below this height is under water"},
      {"terrain.river_width", &terrain.river_width, "m", {20, 250},
       "The main river's usual width, up to a sixth of the map"},
      {"terrain.river_fall", &terrain.river_fall, "m/km", {0, 30},
       "How fast the main river and its valley descend"},
      {"terrain.island_a", &terrain.island_a, "", {1, 10},
       "The island falloff's a: greater is more abrupt, and gives a more regular coast"},
      {"terrain.island_b", &terrain.island_b, "", {0.5, 10},
       "The island falloff's b: greater gives a larger island"},
      {"terrain.lowland", &terrain.lowland, "m", {0, 5000},
       "The usual width of the flat land beside the water"},
      {"terrain.valley_side", &terrain.valley_side, "m", {50, 5000},
       "The distance beyond that in which the hills reach their full height"},
      {"terrain.plateau", &terrain.plateau, "", kShare,
       "The share of the relief that is a level block under the hills"},
      {"terrain.streams", &terrain.streams, "", kShare,
       "How many streams and lakes the drainage fills; auto is 0.3, or 0 with a file, a water map or no water"},
      {"terrain.water_map", &terrain.water_map, "", {},
       "A picture of the water to use instead of the generated water: blue, or else black, is water"},

      {"terrain.curve", &terrain.curve, "", kShare,
       "Points [old, new] that reshape the heights, where 0 is the lowland and 1 the top"},
      {"terrain.max_height", &terrain.max_height, "m", kHeights,
       "Stretches or squashes the land so that its summit is here; auto leaves it"},
      {"terrain.hydraulic_erosion", &terrain.hydraulic_erosion, "", kShare,
       "How deeply rain has cut valleys and gullies"},
      {"terrain.thermal_erosion", &terrain.thermal_erosion, "", kShare,
       "How far steep ground has slid"},
      {"terrain.talus_slope", &terrain.talus_slope, "degrees", {5, 70},
       "The slope at which sliding ground comes to rest"},
  };
}

std::vector<Setting> biome_settings(BiomeSettings& biomes) {
  return {
      {"biomes.sand_height", &biomes.sand_height, "m", {0, 20},
       "How far above broad water its beaches reach"},
      {"biomes.tree_line", &biomes.tree_line, "m", kHeights,
       "The height above which no forest grows"},
      {"biomes.rock_line", &biomes.rock_line, "m", kHeights,
       "The height above which nothing grows"},
      {"biomes.snow_line", &biomes.snow_line, "m", kHeights,
       "The height above which snow lies"},
      {"biomes.rock_slope", &biomes.rock_slope, "degrees", {5, 85},
       "Steeper ground is bare rock"},
      {"biomes.snow_slope", &biomes.snow_slope, "degrees", {5, 85},
       "Steeper ground sheds its snow"},
      {"biomes.aspect", &biomes.aspect, "m", {-300, 300},
       "How much lower those heights are on a slope that faces north, which is damper too"},
      {"biomes.moisture", &biomes.moisture, "", kShare,
       "The climate's moisture; it varies from place to place, and rises near water"},
      {"biomes.sand_moisture", &biomes.sand_moisture, "", {0, 2},
       "Drier ground is sand"},
      {"biomes.forest_moisture", &biomes.forest_moisture, "", {0, 2},
       "Damper ground is forest"},
      {"biomes.blend", &biomes.blend, "times", {0, 4},
       "Scales the width of the borders between biomes"},
      {"biomes.rock", &biomes.rock, "", {},
       "The colour of the rock", {"grey", "pale", "red"}},
  };
}

std::vector<Setting> vegetation_settings(VegetationSettings& vegetation) {
  constexpr Interval kDensity{0, 2};
  return {
      {"vegetation.density", &vegetation.density, "times", kDensity,
       "Scales the number of all trees, bushes, hedges and boulders"},
      {"vegetation.sand", &vegetation.sand, "times", kDensity,
       "Scales the number of bushes and boulders on sand"},
      {"vegetation.grass", &vegetation.grass, "times", kDensity,
       "Scales the number of trees, bushes and boulders on wild grass"},
      {"vegetation.forest", &vegetation.forest, "times", kDensity,
       "Scales the number of trees in forest"},
      {"vegetation.rock", &vegetation.rock, "times", kDensity,
       "Scales the number of boulders and bushes on rock"},
      {"vegetation.snow", &vegetation.snow, "times", kDensity,
       "Scales the number of boulders in snow"},
      {"vegetation.conifers", &vegetation.conifers, "", kShare,
       "The share of lowland trees that are conifers"},
      {"vegetation.fields", &vegetation.fields, "", kShare,
       "The share of the good land around the town that is farmed"},
  };
}
// clang-format on

}  // namespace cardo
