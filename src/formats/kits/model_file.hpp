#pragma once

#include <filesystem>
#include <string>

#include "formats/file_source.hpp"
#include "model/plan/library.hpp"

namespace cardo {

bool is_model_file(const std::filesystem::path& path);

/// Reads a glTF, OBJ or JSON model with its textures, and adds its materials to the library. In the file, y is up and
/// the front faces `front`: "+z", "-z", "+x" or "-x". Throws `InputError`.
Model read_model(const std::filesystem::path& named, const std::string& front, const FileSource& source,
                 Library& library);

}  // namespace cardo
