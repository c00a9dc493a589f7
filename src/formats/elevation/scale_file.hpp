#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "base/setting.hpp"
#include "formats/file_source.hpp"
#include "geometry/point.hpp"

// The file beside a 16-bit heightmap that gives its scale, and the values to type into each engine.
namespace cardo {

struct Scale {
  Vec2 size;        ///< Metres between the outermost samples.
  Interval range;   ///< The heights of 0 and 65535.
  int columns = 0;  ///< When it is read; 0 if the file does not say.
};

std::filesystem::path scale_file_for(const std::filesystem::path& heightmap);

std::string scale_text(const Scale& scale, glm::ivec2 samples, std::optional<double> sea_level,
                       const std::string& credit);

/// Nothing if the heightmap has no such file. Throws `InputError` if it has a broken one.
std::optional<Scale> read_scale_file(const std::filesystem::path& heightmap, const FileSource& source);

}  // namespace cardo
