#include "formats/file_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "formats/files.hpp"
#include "formats/json_text.hpp"
#include "formats/limits.hpp"
#include "formats/unpacking.hpp"
#include "formats/zip.hpp"

namespace cardo {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kCompanionEndings =
    ".prj .tfw .tifw .tiffw .pgw .pngw .jgw .jpgw .wld .json .xml .shx .dbf .cpg .hdr";

/// Without the ending of its packing, if there is another before that.
fs::path as_unpacked(fs::path path) {
  if (is_among(ending_of(path), ".gz .bz2 .zip") && path.stem().has_extension()) path.replace_extension();
  return path;
}

class FileWalk {
 public:
  FileWalk(std::string_view key, std::initializer_list<std::string_view> kinds,
           const std::function<void(InputFile&)>& visit)
      : key_(key), visit_(&visit) {
    for (const std::string_view& kind : kinds) {
      for (const std::string_view ending : words_of(kind, " ")) {
        endings_.push_back(ending);
        kinds_.push_back(&kind - kinds.begin());
      }
    }
  }

  void open(const fs::path& path, const fs::path& named, const FileSource& source, int archives) {
    std::error_code ignored;
    if (!source.is_in_memory(path) &&
        (!source.in_memory_under(path).empty() || fs::is_directory(as_on_disk(path), ignored))) {
      std::vector<fs::path> files;
      naming(path, [&] { files = chosen(files_under(path, source)); });
      for (const fs::path& file : files) open(file, named, source, archives);
      return;
    }
    InputFile file{as_unpacked(path), named, source.read(path, key_), &source, path != named};
    // A file with no header may start with any bytes.
    const bool may_be_packed = !is_among(ending_of(path), ".hgt .raw .r8 .r16 .r32 .bil .flt");
    if (is_zip(file.bytes)) {
      open_archive(path, file, archives + 1);
      return;
    }
    naming(path, [&] {
      if (may_be_packed && (is_gzip(file.bytes) || is_bzip2(file.bytes))) file.bytes = unpacked(file.bytes);
      if (file.bytes.empty()) throw InputError("the file is empty");
      count(file.bytes.size());
      (*visit_)(file);
    });
  }

  std::vector<std::string> warnings() && { return std::move(warnings_); }

 private:
  void naming(const fs::path& path, const std::function<void()>& work) const {
    try {
      work();
    } catch (const InputError& error) {
      throw InputError(fmt::format("cannot read {} {}: {}", key_, utf8_of(path), error.what()));
    }
  }

  void count(std::size_t bytes) {
    check_cancel();
    bytes_ += bytes;
    if (++files_ > 10'000 || bytes_ > kMostInputBytes)
      throw InputError("there is too much with it: the limit is 10,000 files, and 1,000 MB in all");
  }

  /// Past the end if it is of no kind.
  std::size_t rank_of(const fs::path& file) const {
    if (utf8_of(file.filename()).starts_with('.')) return endings_.size();
    const std::size_t inner = std::ranges::find(endings_, ending_of(as_unpacked(file))) - endings_.begin();
    return std::min<std::size_t>(inner, std::ranges::find(endings_, ending_of(file)) - endings_.begin());
  }

  /// A folder in memory hides the one on disk.
  static std::vector<fs::path> files_under(const fs::path& folder, const FileSource& source) {
    std::vector<fs::path> files = source.in_memory_under(folder);
    if (!files.empty()) return files;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(as_on_disk(folder), error); entry != fs::recursive_directory_iterator();
         entry.increment(error)) {
      if (entry->is_regular_file(error)) files.push_back(entry->path());
      if (files.size() > 100'000) throw InputError("it holds too many files: the limit is 100,000");
    }
    if (error) throw InputError(error.message());
    return files;
  }

  /// In the order of their names.
  std::vector<fs::path> chosen(const std::vector<fs::path>& files) {
    std::map<std::string, fs::path> by_stem;
    std::size_t first = endings_.size();
    for (const fs::path& file : files) {
      if (rank_of(file) == endings_.size()) continue;
      first = std::min(first, rank_of(file));
      fs::path& best = by_stem[utf8_of(as_unpacked(file).replace_extension())];
      if (best.empty() || rank_of(file) < rank_of(best) || (rank_of(file) == rank_of(best) && file < best)) best = file;
    }
    if (by_stem.empty()) throw InputError("it holds no file that ends in " + join(endings_));
    std::vector<fs::path> taken;
    std::vector<std::string> others;
    for (const auto& [stem, file] : by_stem) {
      if (kinds_[rank_of(file)] == kinds_[first]) {
        taken.push_back(file);
      } else {
        others.push_back(utf8_of(file));
      }
    }
    if (!others.empty()) {
      warnings_.push_back(fmt::format("{}: files of another kind than {} are passed over ({}), such as {}", key_,
                                      utf8_of(taken[0]), others.size(), others[0]));
    }
    return taken;
  }

  void open_archive(const fs::path& path, InputFile& archive, int depth) {
    std::map<std::string, std::string> members;
    FileSource source = *archive.source;
    std::vector<fs::path> files;
    naming(path, [&] {
      if (depth > 2) throw InputError("its zip archives are nested too deeply: the limit is 2 levels");
      members = unzip_wanted(archive.bytes, [&](const std::string& name) {
        return rank_of(path_of(name)) < endings_.size() || is_among(ending_of(path_of(name)), kCompanionEndings);
      });
      archive.bytes = {};
      for (const auto& [name, bytes] : members)
        source.add(files.emplace_back(path_of(utf8_of(path) + "/" + name)), bytes);
      files = chosen(files);
    });
    for (const fs::path& file : files) open(file, archive.named, source, depth);
  }

  std::string_view key_;
  const std::function<void(InputFile&)>* visit_;
  std::vector<std::string_view> endings_;
  std::vector<std::size_t> kinds_;  ///< Of each ending.
  std::vector<std::string> warnings_;
  std::size_t files_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

std::string InputFile::ending() const { return ending_of(path); }

std::optional<std::string> InputFile::companion(const std::string& ending) const {
  std::string capitals = ending;
  for (char& letter : capitals)
    letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  // It may also lie beside the archive.
  for (const fs::path& beside : {path, named}) {
    for (const std::string& spelling : {ending, capitals}) {
      const fs::path file = fs::path(beside).replace_extension(path_of(spelling));
      if (source->has(file)) return to_utf8(source->read(file, "the file beside it,"));
    }
  }
  return std::nullopt;
}

std::vector<std::string> for_each_file(const Paths& paths, std::string_view key,
                                       std::initializer_list<std::string_view> kinds, const FileSource& source,
                                       const std::function<void(InputFile&)>& visit) {
  FileWalk walk(key, kinds, visit);
  for (const fs::path& path : paths) walk.open(path, path, source, 0);
  return std::move(walk).warnings();
}

}  // namespace cardo
