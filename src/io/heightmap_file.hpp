#pragma once

#include <filesystem>

#include "pipeline/generate.hpp"

namespace cardo {

/// Reads a PNG, or a square RAW file of 8- or 16-bit samples in either byte order. Throws `InputError`.
GreyImage read_heightmap(const std::filesystem::path& path);

/// Reads the files that the recipe names.
Inputs read_inputs(const Recipe& recipe);

}  // namespace cardo
