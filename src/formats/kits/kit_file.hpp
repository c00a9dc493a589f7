#pragma once

#include <filesystem>

#include "formats/file_source.hpp"
#include "model/plan/library.hpp"

namespace cardo {

/// Adds a kit and its models to the library. `path` is its JSON file, a folder of whole buildings, or one of them.
/// Throws `InputError`.
void read_kit(const std::filesystem::path& path, const FileSource& source, Library& library);

}  // namespace cardo
