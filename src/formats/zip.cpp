#include "formats/zip.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/limits.hpp"
#include "formats/unpacking.hpp"

namespace cardo {
namespace {

constexpr std::size_t kZipBlock = 1U << 20U;  ///< Bytes between looks for a cancel.

/// What minizip takes for a file. It reads from `given`, and writes to `written`.
struct MemoryFile {
  std::string_view given;
  std::string written;
  std::uint64_t position = 0;

  zlib_filefunc64_def functions() {
    return {.zopen64_file = [](void* file, const void* /*name*/, int /*mode*/) { return file; },
            .zread_file = [](void* file, void* /*stream*/, void* out, uLong size) { return of(file).read(out, size); },
            .zwrite_file = [](void* file, void* /*stream*/, const void* in,
                              uLong size) { return of(file).write(in, size); },
            .ztell64_file = [](void* file, void* /*stream*/) -> ZPOS64_T { return of(file).position; },
            .zseek64_file = [](void* file, void* /*stream*/, ZPOS64_T offset,
                               int from) { return of(file).seek(offset, from); },
            .zclose_file = [](void* /*file*/, void* /*stream*/) { return 0; },
            .zerror_file = [](void* /*file*/, void* /*stream*/) { return 0; },
            .opaque = this};
  }

  static MemoryFile& of(void* file) { return *static_cast<MemoryFile*>(file); }

  uLong read(void* out, uLong size) {
    const std::size_t count = position < given.size() ? given.copy(static_cast<char*>(out), size, position) : 0;
    position += count;
    return count;
  }

  /// An exception must not pass through C.
  uLong write(const void* in, uLong size) try {
    written.replace(position, size, static_cast<const char*>(in), size);
    position += size;
    return size;
  } catch (const std::exception&) {
    return 0;
  }

  long seek(std::uint64_t offset, int from) {
    if (from != ZLIB_FILEFUNC_SEEK_CUR) position = from == ZLIB_FILEFUNC_SEEK_END ? given.size() + written.size() : 0;
    position += offset;
    return 0;
  }
};

void require_intact(bool intact, std::string_view cause) {
  if (!intact) throw InputError(fmt::format("the zip archive is damaged or truncated ({})", cause));
}

struct ZipEntry {
  std::string name;
  unz_file_info64 facts{};
  unz64_file_pos place{};
};

class ZipReader {
 public:
  explicit ZipReader(std::string_view bytes) : file_{bytes} {
    zlib_filefunc64_def functions = file_.functions();
    archive_.reset(unzOpen2_64("", &functions));
    require_intact(archive_ != nullptr, "its list of files is missing");
  }

  std::vector<ZipEntry> entries() {
    unz_global_info64 whole{};
    unzGetGlobalInfo64(archive_.get(), &whole);
    std::vector<ZipEntry> entries;
    std::string name(0xffff, '\0');
    while (entries.size() < whole.number_entry) {
      const int moved = entries.empty() ? unzGoToFirstFile(archive_.get()) : unzGoToNextFile(archive_.get());
      ZipEntry& entry = entries.emplace_back();
      require_intact(moved == UNZ_OK &&
                         unzGetCurrentFileInfo64(archive_.get(), &entry.facts, name.data(), name.size(), nullptr, 0,
                                                 nullptr, 0) == UNZ_OK &&
                         unzGetFilePos64(archive_.get(), &entry.place) == UNZ_OK,
                     "its list of files cannot be read");
      entry.name = name.substr(0, entry.facts.size_filename);
    }
    return entries;
  }

  std::string unpack(const ZipEntry& entry) {
    const unz_file_info64& facts = entry.facts;
    if (facts.uncompressed_size > kMostInputBytes)
      throw InputError(fmt::format("{} in it is too large: over {} MB", entry.name, kMostInputBytes / 1'000'000));
    if ((facts.flag & 1U) != 0)
      throw InputError(fmt::format("cannot unpack {} from it (it needs a password)", entry.name));
    const bool by_bzip2 = facts.compression_method == Z_BZIP2ED;
    if (!by_bzip2 && facts.compression_method != 0 && facts.compression_method != Z_DEFLATED) {
      throw InputError(
          fmt::format("cannot unpack {} from it (its compression method is not supported; use Deflate)", entry.name));
    }
    const std::uint64_t size = by_bzip2 ? facts.compressed_size : facts.uncompressed_size;
    check_packing(static_cast<double>(file_.given.size()), static_cast<double>(size));
    check_text_packing(entry);

    std::string bytes(std::min(size, kMostInputBytes), '\0');
    const std::string cause = entry.name + " cannot be unpacked";
    require_intact(unzGoToFilePos64(archive_.get(), &entry.place) == UNZ_OK &&
                       unzOpenCurrentFile2(archive_.get(), nullptr, nullptr, by_bzip2 ? 1 : 0) == UNZ_OK,
                   cause);
    for (std::size_t done = 0; done < bytes.size(); done += kZipBlock) {
      check_cancel();
      const std::size_t count = std::min(kZipBlock, bytes.size() - done);
      require_intact(std::cmp_equal(unzReadCurrentFile(archive_.get(), &bytes[done], count), count), cause);
    }
    require_intact(unzCloseCurrentFile(archive_.get()) == UNZ_OK, entry.name + " fails its checksum");
    if (!by_bzip2) return bytes;
    require_intact(is_bzip2(bytes), cause);
    return unpacked(bytes);
  }

 private:
  /// A map or a plan packs about twenty times. Flat land may pack a thousand times, so only text has this limit.
  void check_text_packing(const ZipEntry& entry) const {
    constexpr std::uint64_t kTrustedBytes = 50'000'000;
    constexpr std::uint64_t kGreatestRatio = 100;
    const std::string name = lower_case(entry.name);
    const std::string_view ending = std::string_view(name).substr(name.rfind('.') + 1);
    const bool is_text = ending.find("json") != std::string_view::npos || ending == "osm";
    const std::uint64_t packed = std::min<std::uint64_t>(entry.facts.compressed_size, file_.given.size());
    if (is_text && entry.facts.uncompressed_size > std::max(kTrustedBytes, kGreatestRatio * packed)) {
      throw InputError(
          fmt::format("{} in it unpacks to over {} times its size, which is the limit", entry.name, kGreatestRatio));
    }
  }

  MemoryFile file_;
  std::unique_ptr<void, decltype(&unzClose)> archive_{nullptr, unzClose};
};

}  // namespace

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

std::map<std::string, std::string> unzip_all(std::string_view archive) {
  return unzip_wanted(archive, [](const std::string& /*name*/) { return true; });
}

std::map<std::string, std::string> unzip_wanted(std::string_view archive,
                                                const std::function<bool(const std::string&)>& is_wanted) {
  constexpr std::uint64_t kMostBytes = 2 * kMostInputBytes;
  ZipReader zip(archive);
  std::vector<ZipEntry> entries = zip.entries();
  std::erase_if(entries, [&](const ZipEntry& entry) { return !is_wanted(entry.name); });
  std::uint64_t total = 0;
  for (const ZipEntry& entry : entries) {
    total += std::min<std::uint64_t>(entry.facts.uncompressed_size, kMostBytes + 1);
    if (total > kMostBytes) throw InputError(fmt::format("it would unpack to over {} MB", kMostBytes / 1'000'000));
  }
  std::map<std::string, std::string> files;
  for (const ZipEntry& entry : entries) files[entry.name] = zip.unpack(entry);
  return files;
}

std::string zip_all(const std::map<std::string, std::string>& files) {
  constexpr int kLevel = 3;
  constexpr int kMemoryLevel = 9;
  constexpr uLong kUtf8Names = 1U << 11U;
  constexpr uLong kMadeOnUnix = 3U << 8U | 20U;
  constexpr uLong kOrdinaryFile = 0100644U << 16U;
  constexpr zip_fileinfo kFacts{.dosDate = 0x21U << 16U, .external_fa = kOrdinaryFile};  // 1 January 1980.
  const auto require = [](bool done) {
    if (!done) throw OutputError("cannot pack the zip archive");
  };
  MemoryFile file;
  zlib_filefunc64_def functions = file.functions();
  const auto close = [](void* open) { return zipClose(open, nullptr); };
  std::unique_ptr<void, decltype(close)> zip(zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions), close);
  require(zip != nullptr);
  for (const auto& [name, bytes] : files) {
    require(std::in_range<unsigned>(bytes.size()) &&
            zipOpenNewFileInZip4(zip.get(), name.c_str(), &kFacts, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, kLevel,
                                 0, -MAX_WBITS, kMemoryLevel, Z_DEFAULT_STRATEGY, nullptr, 0, kMadeOnUnix,
                                 kUtf8Names) == ZIP_OK);
    for (std::size_t done = 0; done < bytes.size(); done += kZipBlock) {
      check_cancel();
      require(zipWriteInFileInZip(zip.get(), &bytes[done], std::min(kZipBlock, bytes.size() - done)) == ZIP_OK);
    }
    require(zipCloseFileInZip(zip.get()) == ZIP_OK);
  }
  require(close(zip.release()) == ZIP_OK);
  return std::move(file.written);
}

}  // namespace cardo
