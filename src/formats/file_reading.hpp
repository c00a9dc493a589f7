#pragma once

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/paths.hpp"
#include "formats/file_source.hpp"

namespace cardo {

/// Reads a file with `decode`, and names it in any complaint.
template <typename Decode>
auto read_with(const std::filesystem::path& path, std::string_view key, const FileSource& source, Decode decode) {
  std::string bytes = source.read(path, key);
  try {
    if (bytes.empty()) throw InputError("the file is empty");
    return decode(std::move(bytes));
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read {} {}: {}", key, utf8_of(path), error.what()));
  }
}

}  // namespace cardo
