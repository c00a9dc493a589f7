#pragma once

#include <string_view>
#include <vector>

namespace cardo {

/// A recipe that is built into the program.
struct Preset {
  std::string_view name;
  std::string_view json;
};

/// The files in presets/.
const std::vector<Preset>& city_presets();

/// The files in presets/terrain/.
const std::vector<Preset>& terrain_templates();

}  // namespace cardo
