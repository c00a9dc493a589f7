#include "formats/saved/saved_city.hpp"

#include <cstdlib>

#include "formats/files.hpp"
#include "formats/zip.hpp"
#include "model/records/plan_hash.hpp"
#include "model/records/records.hpp"
#include "target.hpp"

/// A zip's checksums would stop every change. So the first line names a file of the archive that CARDO_FUZZ_CITY names,
/// and the rest replaces it.
void cardo::fuzz(std::string_view bytes) {
  static const Files sound = [] {
    const char* path = std::getenv("CARDO_FUZZ_CITY");
    if (path == nullptr) std::abort();
    return unzip_all(read_file(path, "the saved city"));
  }();
  const std::string name(bytes.substr(0, bytes.find('\n')));
  if (!sound.contains(name) || name.size() == bytes.size()) return;
  Files files = sound;
  files[name] = bytes.substr(name.size() + 1);
  plan_hash(open_city(files).city);
}
