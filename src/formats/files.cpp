#include "formats/files.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cerrno>
#include <mutex>
#include <system_error>

#include <xxhash.h>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/file_system.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

std::error_code last_error() { return {errno, std::generic_category()}; }

/// Work that cannot be made again must be on the disk before it takes the place of its last copy.
bool is_irreplaceable(const fs::path& path) {
  const std::string ending = ending_of(path);
  std::error_code ignored;
  return ending == ".cardo" || (ending == ".json" && fs::exists(path, ignored));
}

/// Guards the list of all `OutputFiles`, their lists of files and folders, and the making and moving of drafts.
/// Nothing is allocated under it, since `abandon_all` may be called where memory runs out.
std::mutex drafts_mutex;
OutputFiles* newest_outputs = nullptr;

[[noreturn]] void fail_to_write(const fs::path& path, std::error_code error) {
  throw OutputError(fmt::format("cannot write {}: {}", utf8_of(path), error.message()));
}

}  // namespace

fs::path as_on_disk(const fs::path& path) {
  std::error_code error;
  if (fs::exists(path, error) || !path.has_filename()) return path;
  const fs::path folder = as_on_disk(path.parent_path());
  if (fs::exists(folder / path.filename(), error)) return folder / path.filename();
  std::vector<fs::path> matches;
  for (fs::directory_iterator entry(folder / ".", error); entry != fs::directory_iterator(); entry.increment(error)) {
    if (lower_case(utf8_of(entry->path().filename())) == lower_case(utf8_of(path.filename())))
      matches.push_back(folder / entry->path().filename());
  }
  return matches.size() == 1 ? matches[0] : path;
}

std::string read_file(const fs::path& path, std::string_view what) {
  const fs::path found = as_on_disk(path);
  const auto failure = [&] {
    return fmt::format("cannot read {} {}: {}", what, utf8_of(path), last_error().message());
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(open_to_read(found), std::fclose);
  if (!stream) throw InputError(failure());
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= kMostInputBytes) return;
    throw InputError(fmt::format("cannot read {} {}: it is too large; the limit is {} MB", what, utf8_of(path),
                                 kMostInputBytes / 1'000'000));
  };
  std::string bytes;
  std::error_code unknown;
  if (const std::uintmax_t size = fs::file_size(found, unknown); !unknown) {
    check_size(size);
    bytes.reserve(size);
  }
  std::array<char, 65536> buffer{};
  while (std::feof(stream.get()) == 0) {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get());
    if (std::ferror(stream.get()) != 0) throw InputError(failure());
    check_cancel();
    check_size(bytes.size() + count);
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

std::string companion_stem(const fs::path& model) {
  std::string stem = utf8_of(model.stem());
  const auto is_special = [](char letter) {
    return static_cast<unsigned char>(letter) < ' ' ||
           std::string_view(R"( "#%&'*+,:;<=>?@[\]^`{|})").find(letter) != std::string_view::npos;
  };
  std::ranges::replace_if(stem, is_special, '_');
  const std::string own = utf8_of(model.stem());
  return stem == own ? stem : fmt::format("{}-{:06x}", stem, XXH3_64bits(own.data(), own.size()) >> 40U);
}

void OutputFiles::File::write(std::string_view text) {
  check_cancel();
  if (memory_) memory_->append(text);
  if (memory_ || text.empty()) return;
  if (std::fwrite(text.data(), 1, text.size(), stream_.get()) != text.size()) fail_to_write(destination_, last_error());
}

void OutputFiles::File::seek(std::size_t offset) {
  if (!seek_to(stream_.get(), offset)) fail_to_write(destination_, last_error());
}

void OutputFiles::File::move_up(std::size_t offset, std::size_t count, std::size_t by) {
  std::string block;
  while (by > 0 && count > 0) {
    check_cancel();
    block.resize(std::min<std::size_t>(count, 1U << 20U));
    count -= block.size();
    seek(offset + count);
    if (std::fread(block.data(), 1, block.size(), stream_.get()) != block.size())
      fail_to_write(destination_, last_error());
    seek(offset + count + by);
    write(block);
  }
}

void OutputFiles::File::close() {
  if (stream_ && is_flushed_ && !flush_to_disk(stream_.get())) fail_to_write(destination_, last_error());
  if (stream_ && std::fclose(stream_.release()) != 0) fail_to_write(destination_, last_error());
}

OutputFiles::OutputFiles(Drafts drafts) : drafts_(drafts) {
  const std::scoped_lock lock(drafts_mutex);
  older_ = std::exchange(newest_outputs, this);
}

OutputFiles::~OutputFiles() {
  const std::scoped_lock lock(drafts_mutex);
  remove_drafts();
  OutputFiles** link = &newest_outputs;
  while (*link != this) link = &(*link)->older_;
  *link = older_;
}

void OutputFiles::remove_drafts() const noexcept {
  std::error_code ignored;
  for (const File& file : files_) {
    if (!file.draft_.empty()) fs::remove(file.draft_, ignored);
  }
  for (const fs::path& folder : new_folders_) fs::remove(folder, ignored);
}

void OutputFiles::abandon_all() noexcept {
  drafts_mutex.lock();
  for (const OutputFiles* files = newest_outputs; files != nullptr; files = files->older_) files->remove_drafts();
}

void OutputFiles::make_folders(const fs::path& folder) {
  fs::path partial;
  for (const fs::path& part : folder) {
    std::error_code ignored;  // Opening the file reports the cause.
    partial /= part;
    std::list<fs::path> made{partial};
    const std::scoped_lock lock(drafts_mutex);
    if (fs::create_directory(partial, ignored)) new_folders_.splice(new_folders_.begin(), made);
  }
}

OutputFiles::File& OutputFiles::open(const fs::path& path) {
  std::list<File> opened(1);
  File* file = &opened.front();
  file->destination_ = path;
  if (is_in_memory()) {
    file->memory_.emplace();
    const std::scoped_lock lock(drafts_mutex);
    files_.splice(files_.end(), opened);
    return *file;
  }
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (fs::is_directory(status)) fail_to_write(path, std::make_error_code(std::errc::is_a_directory));

  if (fs::exists(status) && !fs::is_regular_file(status)) {
    file->stream_.reset(open_to_write(path));
    const std::scoped_lock lock(drafts_mutex);
    if (file->stream_) files_.splice(files_.end(), opened);
  } else {
    // Writing through a link keeps the link.
    if (fs::exists(status) && fs::is_symlink(path, error)) file->destination_ = fs::canonical(path, error);
    make_folders(path.parent_path());
    file->is_flushed_ = is_irreplaceable(path);
    if (drafts_ == Drafts::Reused)
      fs::remove(file->destination_.parent_path() / path_of("." + utf8_of(path.filename()) + "-0.part"), error);
    const std::string stem =
        drafts_ == Drafts::Reused ? utf8_of(path.filename()) : fmt::format("cardo-{}", files_.size());
    for (int attempt = 0; !file->stream_ && (attempt == 0 || errno == EEXIST); ++attempt) {
      file->draft_ = file->destination_.parent_path() / path_of(fmt::format(".{}-{}.part", stem, attempt));
      const std::scoped_lock lock(drafts_mutex);
      file->stream_.reset(open_draft(file->draft_));
      if (file->stream_) files_.splice(files_.end(), opened);
    }
  }
  if (!file->stream_) fail_to_write(path, last_error());
#ifndef _WIN32  // There it would only make a draft that cannot be removed.
  if (fs::is_regular_file(status)) fs::permissions(file->draft_, status.permissions(), error);
#endif
  return *file;
}

void OutputFiles::add(const fs::path& path, std::string_view bytes) {
  File& file = open(path);
  file.write(bytes);
  file.close();
}

void OutputFiles::commit() {
  for (File& file : files_) file.close();
  std::unique_lock lock(drafts_mutex);
  for (File& file : files_) {
    if (file.draft_.empty()) continue;
    if (const std::error_code error = replace_with(file.destination_, file.draft_)) {
      lock.unlock();
      fail_to_write(file.destination_, error);
    }
    file.draft_.clear();
  }
  const std::list<File> moved = std::exchange(files_, {});
  new_folders_.clear();
  lock.unlock();
  for (const File& file : moved) {
    if (file.is_flushed_) flush_folder_of(file.destination_);
  }
}

std::vector<std::pair<fs::path, std::string>> OutputFiles::take() {
  std::vector<std::pair<fs::path, std::string>> taken;
  for (File& file : files_) taken.emplace_back(file.destination_, std::move(file.memory_).value_or(""));
  const std::scoped_lock lock(drafts_mutex);
  files_.clear();
  return taken;
}

}  // namespace cardo
