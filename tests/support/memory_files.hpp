#pragma once

#include <map>
#include <string>

#include "formats/file_source.hpp"

namespace cardo {

using FileTexts = std::map<std::string, std::string>;

/// It refers to their bytes.
inline FileSource source_with(const FileTexts& files) {
  FileSource source;
  for (const auto& [name, bytes] : files) source.add(name, bytes);
  return source;
}

}  // namespace cardo
