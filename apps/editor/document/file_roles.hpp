#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>
#include "model/settings/recipe.hpp"

namespace cardo::app {

/// What the editor can take a file for.
enum class FileRole : std::uint8_t { City, Heightmap, RealMap, Reference, Model, Style, Font };

/// By its name, and for JSON by how it starts. The user must choose if there are several. None if it is not known.
std::vector<FileRole> roles_of(const std::filesystem::path& file);

// These have no town, but for the last. They throw `InputError`.
Recipe bare_land();
Recipe flat_land();
Recipe land_of_heightmap(const std::filesystem::path& file);
Recipe real_place(const std::filesystem::path& file);

}  // namespace cardo::app
