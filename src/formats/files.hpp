#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cardo {

/// A path from Windows or macOS may differ from its file's in letter case. If just one file fits, this is its path.
std::filesystem::path as_on_disk(const std::filesystem::path& path);

/// A whole file, found as by `as_on_disk`. `what` names its role in the `InputError`, as in "the recipe".
std::string read_file(const std::filesystem::path& path, std::string_view what);

/// What the names of a model's companion files start with. It has no space or other sign that a URI must escape,
/// since many readers end a name at a space and decode no escapes. If any was replaced, a hash of the name keeps it
/// apart from those of other models.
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

    /// False for a device, a pipe or memory, which can only be written in order.
    bool can_seek() const { return !draft_.empty(); }
    void seek(std::size_t offset);
    /// Moves `count` written bytes from `offset` towards the end.
    void move_up(std::size_t offset, std::size_t count, std::size_t by);

   private:
    friend class OutputFiles;
    void close();

    std::filesystem::path destination_;
    std::filesystem::path draft_;  ///< Empty for a device or pipe, which is written directly.
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream_{nullptr, std::fclose};
    std::optional<std::string> memory_;  ///< In place of the stream.
    bool is_flushed_ = false;            ///< It reaches the disk before it is moved into place.
  };

  /// A reused draft is named for its file, so a run that was killed leaves none once it is run again.
  /// Drafts in memory never reach the disk; `take` ends them in place of `commit`.
  enum class Drafts : std::uint8_t { Unique, Reused, InMemory };

  explicit OutputFiles(Drafts drafts = Drafts::Unique);
  OutputFiles(const OutputFiles&) = delete;
  OutputFiles& operator=(const OutputFiles&) = delete;
  ~OutputFiles();

  /// Removes the drafts of the whole process, which must then end at once: no other is ever made or moved into place.
  /// It needs no memory, and is safe on any thread.
  static void abandon_all() noexcept;

  bool is_in_memory() const { return drafts_ == Drafts::InMemory; }

  /// Makes missing folders. If a path is opened twice, the later file is kept.
  File& open(const std::filesystem::path& path);
  /// Writes a whole file and closes it, since a process may keep only so many open.
  void add(const std::filesystem::path& path, std::string_view bytes);
  void commit();
  /// The path and bytes of each file, in the order that they were opened.
  std::vector<std::pair<std::filesystem::path, std::string>> take();

 private:
  void make_folders(const std::filesystem::path& folder);
  void remove_drafts() const noexcept;

  Drafts drafts_;
  std::list<File> files_;
  std::list<std::filesystem::path> new_folders_;  ///< The deepest first.
  OutputFiles* older_ = nullptr;                  ///< The next in the list of all that there are.
};

}  // namespace cardo
