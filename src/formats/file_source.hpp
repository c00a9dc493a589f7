#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

/// Files that a program holds in memory, in front of those on disk. It refers to their bytes.
class FileSource {
 public:
  void add(const std::filesystem::path& path, std::string_view bytes) { given_[path.lexically_normal()] = bytes; }
  bool is_in_memory(const std::filesystem::path& path) const { return given_.contains(path.lexically_normal()); }
  bool has(const std::filesystem::path& path) const;

  const std::map<std::filesystem::path, std::string_view>& in_memory() const { return given_; }
  /// Those in memory that lie in a folder or below it, in order.
  std::vector<std::filesystem::path> in_memory_under(const std::filesystem::path& folder) const;

  /// As `read_file`.
  std::string read(const std::filesystem::path& path, std::string_view what) const;

 private:
  std::map<std::filesystem::path, std::string_view> given_;
};

}  // namespace cardo
