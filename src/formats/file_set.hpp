#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>

#include "base/setting.hpp"
#include "formats/file_source.hpp"

namespace cardo {

/// One of the files that a setting stands for, unpacked.
struct InputFile {
  std::filesystem::path path;   ///< In a zip archive, it is as if that were a folder. It has no `.gz` or `.bz2`.
  std::filesystem::path named;  ///< What the setting has: the file, or what it was found in.
  std::string bytes;
  const FileSource* source = nullptr;  ///< Has the files beside it.
  bool was_found = false;              ///< In a folder or an archive.

  /// In lower case, with its dot.
  std::string ending() const;
  /// The text of the file beside it that has another ending, in UTF-8.
  std::optional<std::string> companion(const std::string& ending) const;
};

/// Visits the files that `paths` name, and those in the folders and zip archives among them. Each of `kinds` is some
/// endings with spaces between. Of a folder or archive, the first kind that it has is taken, and of files that differ
/// only in their endings, the first. Returns warnings of the other kinds. Throws `InputError`, which names `key` and
/// the file.
std::vector<std::string> for_each_file(const Paths& paths, std::string_view key,
                                       std::initializer_list<std::string_view> kinds, const FileSource& source,
                                       const std::function<void(InputFile&)>& visit);

}  // namespace cardo
