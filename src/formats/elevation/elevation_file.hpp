#pragma once

#include "formats/file_source.hpp"
#include "model/plan/inputs.hpp"
#include "model/settings/recipe.hpp"

namespace cardo {

/// `terrain.file`, in any of its formats. Several tiles are joined into one grid. Throws `InputError`.
Elevation read_elevation(const TerrainSettings& settings, const FileSource& source = {});

}  // namespace cardo
