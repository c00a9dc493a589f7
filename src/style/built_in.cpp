#include "style/built_in.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

struct StyleFile {
  std::string_view name;
  std::string_view text;
};

const std::vector<StyleFile>& files() {
  static const std::vector<StyleFile> all{
#include "style/styles.inc"
  };
  return all;
}

}  // namespace

const std::vector<std::string_view>& built_in_styles() {
  static const std::vector<std::string_view> all = [] {
    std::vector<std::string_view> names;
    for (const StyleFile& file : files()) names.insert(file.name == "base" ? names.begin() : names.end(), file.name);
    return names;
  }();
  return all;
}

std::string_view built_in_text(std::string_view name) {
  for (const StyleFile& file : files()) {
    if (file.name == name) return file.text;
  }
  throw InputError(fmt::format(R"(there is no built-in style "{}"; did you mean "{}"?)", name,
                               nearest_word(name, built_in_styles())));
}

}  // namespace cardo
