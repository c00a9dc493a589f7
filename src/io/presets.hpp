#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cardo {

/// A recipe from the presets folder, built into the program.
struct Preset {
  std::string_view name;
  std::string_view json;

  std::string description() const;
};

const std::vector<Preset>& presets();

/// Throws `InputError`.
const Preset& find_preset(std::string_view name);

}  // namespace cardo
