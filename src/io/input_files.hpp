#pragma once

#include "city/inputs.hpp"
#include "city/recipe.hpp"

// Files are recognised by their contents wherever they have a header. All of these throw `InputError`.
namespace cardo {

/// A PNG or JPEG. `key` names the setting in any complaint.
Picture read_picture(const std::filesystem::path& path, std::string_view key);

/// `terrain.file`, in any of its formats or in a zip archive.
Elevation read_elevation(const TerrainSettings& settings);

struct NamedFile {
  std::string key;
  std::filesystem::path path;
};

/// Every file that the recipe names.
std::vector<NamedFile> files_of(Recipe recipe);

Inputs read_inputs(const Recipe& recipe);

}  // namespace cardo
