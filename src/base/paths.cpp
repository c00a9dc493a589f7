#include "base/paths.hpp"

#ifdef _WIN32
#include <utf8.h>
#endif

#include "base/text.hpp"

namespace cardo {

std::filesystem::path path_of(std::string_view text) {
#ifdef _WIN32
  // A name from an old archive or model may be in no encoding at all, which Windows cannot hold.
  return utf8::utf8to16(utf8::replace_invalid(std::string(text)));
#else
  return text;  // NOLINT(custom-path-encoding)
#endif
}

std::string utf8_of(const std::filesystem::path& path) {
#ifdef _WIN32
  return utf8::utf16to8(path.generic_u16string());
#else
  return path.generic_string();  // NOLINT(custom-path-encoding)
#endif
}

std::string ending_of(const std::filesystem::path& path) { return lower_case(utf8_of(path.extension())); }

}  // namespace cardo
