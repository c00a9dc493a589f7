#include "generate/settings/presets.hpp"

namespace cardo {

const std::vector<Preset>& city_presets() {
  static const std::vector<Preset> all{
#include "generate/city_presets.inc"
  };
  return all;
}

const std::vector<Preset>& terrain_templates() {
  static const std::vector<Preset> all{
#include "generate/terrain_templates.inc"
  };
  return all;
}

}  // namespace cardo
