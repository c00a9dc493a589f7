#include "formats/recipe/presets.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/method.hpp"
#include "base/text.hpp"
#include "formats/json_text.hpp"

namespace cardo {

std::string description_of(const Preset& preset) {
  return parse_json(preset.json).at("description").get<std::string>();
}

const Preset& find_preset(std::string_view name) {
  const auto found = std::ranges::find(city_presets(), lower_case(name), &Preset::name);
  if (found != city_presets().end()) return *found;
  throw InputError(
      fmt::format("there is no preset \"{}\"; the presets are: {}", name, join(method_names(city_presets()))));
}

}  // namespace cardo
