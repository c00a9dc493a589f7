#pragma once

#include <string>

#include "generate/settings/presets.hpp"

namespace cardo {

std::string description_of(const Preset& preset);

/// Throws `InputError`, which lists the presets.
const Preset& find_preset(std::string_view name);

}  // namespace cardo
