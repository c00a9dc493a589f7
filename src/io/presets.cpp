#include "io/presets.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/method.hpp"
#include "base/text.hpp"
#include "io/json_text.hpp"

namespace cardo {

std::string Preset::description() const { return parse_json(json).at("description").get<std::string>(); }

const std::vector<Preset>& presets() {
  static const std::vector<Preset> all{
#include "io/presets.inc"
  };
  return all;
}

const Preset& find_preset(std::string_view name) {
  const auto found = std::ranges::find(presets(), lower_case(name), &Preset::name);
  if (found != presets().end()) return *found;
  throw InputError(fmt::format("there is no preset \"{}\"; the presets are: {}", name, join(method_names(presets()))));
}

}  // namespace cardo
