#include "formats/file_source.hpp"

#include "formats/files.hpp"

namespace cardo {

bool FileSource::has(const std::filesystem::path& path) const {
  std::error_code ignored;
  return is_in_memory(path) || std::filesystem::exists(as_on_disk(path), ignored);
}

std::vector<std::filesystem::path> FileSource::in_memory_under(const std::filesystem::path& folder) const {
  std::vector<std::filesystem::path> paths;
  for (const auto& [path, bytes] : given_) {
    const std::filesystem::path inner = path.lexically_relative(folder.lexically_normal());
    if (!inner.empty() && inner != "." && *inner.begin() != "..") paths.push_back(path);
  }
  return paths;
}

std::string FileSource::read(const std::filesystem::path& path, std::string_view what) const {
  return is_in_memory(path) ? std::string(given_.at(path.lexically_normal())) : read_file(path, what);
}

}  // namespace cardo
