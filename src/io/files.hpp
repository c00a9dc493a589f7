#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cardo {

/// A whole file. `what` names its role in the `InputError`, as in "the recipe".
std::string read_file(const std::filesystem::path& path, std::string_view what);

/// What the names of a model's companion files start with. It has no space or other sign that a URI must escape,
/// since many readers end a name at a space and decode no escapes.
std::string companion_stem(const std::filesystem::path& model);

/// Files that are written beside their destinations and moved into place together. Without a `commit`, nothing is
/// left behind and older files stay as they were. Throws `OutputError`.
class OutputFiles {
 public:
  class File {
   public:
    void write(std::string_view text);
    template <typename T>
    void write_bytes(std::span<const T> values) {
      write({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
    }

   private:
    friend class OutputFiles;
    void close();

    std::filesystem::path destination_;
    std::filesystem::path draft_;  ///< Empty for a device or pipe, which is written directly.
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_{nullptr, std::fclose};
  };

  OutputFiles() = default;
  OutputFiles(const OutputFiles&) = delete;
  OutputFiles& operator=(const OutputFiles&) = delete;
  ~OutputFiles();

  /// Makes missing folders. If a path is opened twice, the later file is kept.
  File& open(const std::filesystem::path& path);
  /// Writes a whole file and closes it, since a process may keep only so many open.
  void add(const std::filesystem::path& path, std::string_view bytes);
  void commit();

 private:
  void make_folders(const std::filesystem::path& folder);

  std::vector<std::unique_ptr<File>> files_;
  std::vector<std::filesystem::path> new_folders_;
};

}  // namespace cardo
