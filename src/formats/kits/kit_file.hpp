#pragma once

#include <filesystem>

#include "model/plan/library.hpp"

namespace cardo {

/// Adds a kit and its models to the library. `path` is its JSON file, a folder of whole buildings, or one of them.
/// Throws `InputError`.
void read_kit(const std::filesystem::path& path, Library& library);

}  // namespace cardo
