#pragma once

#include <vector>

#include "model/settings/recipe.hpp"

namespace cardo {

/// The parts of `settings_of` that are about the land.
std::vector<Setting> terrain_settings(TerrainSettings& terrain);
std::vector<Setting> biome_settings(BiomeSettings& biomes);
std::vector<Setting> vegetation_settings(VegetationSettings& vegetation);

}  // namespace cardo
