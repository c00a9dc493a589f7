#include "formats/zip.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <memory>
#include <tuple>

#include <utility>
#include "base/error.hpp"
#include "base/text.hpp"
#include "formats/limits.hpp"

namespace cardo {
namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

[[noreturn]] void throw_damaged(std::string_view cause) {
  throw InputError(fmt::format("the zip archive is damaged or truncated ({})", cause));
}

Archive open_archive(std::string_view bytes) {
  zip_error_t error;
  zip_error_init(&error);
  const std::unique_ptr<zip_error_t, decltype(&zip_error_fini)> cleanup(&error, zip_error_fini);
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
  Archive archive(zip_open_from_source(source, ZIP_RDONLY, &error), zip_discard);
  if (archive) return archive;
  zip_source_free(source);
  throw_damaged(zip_error_strerror(&error));
}

NamedBytes unpack(zip_t* archive, std::size_t archive_size, const zip_stat_t& entry) {
  if (entry.size > kMostInputBytes) {
    throw InputError(fmt::format("{} in it is too large: over {} MB", entry.name, kMostInputBytes / 1'000'000));
  }
  if (entry.comp_method == ZIP_CM_DEFLATE || entry.comp_method == ZIP_CM_STORE)
    check_packing(static_cast<double>(archive_size), static_cast<double>(entry.size));
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive, entry.index, 0), zip_fclose);
  if (!file) throw InputError(fmt::format("cannot unpack {} from it ({})", entry.name, zip_strerror(archive)));
  // Reading past the end is what checks the checksum.
  std::string bytes(entry.size + 1, '\0');
  const zip_int64_t count = zip_fread(file.get(), bytes.data(), bytes.size());
  if (std::cmp_not_equal(count, entry.size) || zip_fread(file.get(), &bytes.back(), 1) != 0) {
    throw_damaged(zip_file_strerror(file.get()));
  }
  bytes.pop_back();
  return {entry.name, std::move(bytes)};
}

}  // namespace

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

NamedBytes unzip_one(std::string_view archive, const std::vector<std::string_view>& endings) {
  const Archive zip = open_archive(archive);
  for (const std::string_view ending : endings) {
    std::vector<zip_stat_t> found;
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip.get(), 0); ++i) {
      zip_stat_t entry;
      if (zip_stat_index(zip.get(), i, 0, &entry) != 0) throw_damaged(zip_strerror(zip.get()));
      const std::string name = lower_case(entry.name);
      if (name.ends_with(ending) && !name.starts_with("__macosx/")) found.push_back(entry);
    }
    if (found.size() == 1) return unpack(zip.get(), archive.size(), found[0]);
    if (found.empty()) continue;
    throw InputError(
        fmt::format("it holds both {} and {}; unpack the one that you want", found[0].name, found[1].name));
  }
  throw InputError("the zip archive holds no file that ends in " + join(endings));
}

std::map<std::string, std::string> unzip_all(std::string_view archive) {
  constexpr std::uint64_t kMostBytes = 2 * kMostInputBytes;
  const Archive zip = open_archive(archive);
  std::vector<zip_stat_t> entries(zip_get_num_entries(zip.get(), 0));
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (zip_stat_index(zip.get(), i, 0, &entries[i]) != 0) throw_damaged(zip_strerror(zip.get()));
    total += std::min<std::uint64_t>(entries[i].size, kMostBytes + 1);
    if (total > kMostBytes) throw InputError(fmt::format("it would unpack to over {} MB", kMostBytes / 1'000'000));
  }
  std::map<std::string, std::string> files;
  for (const zip_stat_t& entry : entries) files[entry.name] = unpack(zip.get(), archive.size(), entry).bytes;
  return files;
}

std::string zip_all(const std::map<std::string, std::string>& files) {
  constexpr zip_uint16_t kFirstDay = 0x21;  // 1 January 1980.
  constexpr zip_uint32_t kLevel = 3;
  const auto require = [](bool done) {
    if (!done) throw OutputError("cannot pack the zip archive");
  };
  const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> buffer(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  Archive zip(zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  require(zip != nullptr);
  zip_source_keep(buffer.get());
  for (const auto& [name, bytes] : files) {
    const zip_int64_t index = zip_file_add(
        zip.get(), name.c_str(), zip_source_buffer(zip.get(), bytes.data(), bytes.size(), 0), ZIP_FL_ENC_UTF_8);
    require(index >= 0 && zip_set_file_compression(zip.get(), index, ZIP_CM_DEFLATE, kLevel) == 0 &&
            zip_file_set_dostime(zip.get(), index, 0, kFirstDay, 0) == 0);
  }
  require(zip_close(zip.get()) == 0);
  std::ignore = zip.release();
  zip_stat_t packed;
  require(zip_source_stat(buffer.get(), &packed) == 0 && zip_source_open(buffer.get()) == 0);
  std::string bytes(packed.size, '\0');
  require(zip_source_read(buffer.get(), bytes.data(), bytes.size()) == static_cast<zip_int64_t>(bytes.size()));
  return bytes;
}

}  // namespace cardo
