#pragma once

#include <filesystem>

#include "formats/kits/model_file.hpp"

namespace cardo {

/// Adds a kit and its models to the library. `path` is its JSON file, a folder of whole buildings, or one of them.
/// What a JSON file says of units and axes wins over `reading`. Throws `InputError`.
void read_kit(const std::filesystem::path& path, const ModelReading& reading, const FileSource& source,
              Library& library);

}  // namespace cardo
