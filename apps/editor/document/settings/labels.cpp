#include "document/settings/labels.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace cardo::app {

std::string title_of(std::string_view key) {
  const std::size_t dot = key.find('.');
  return dot == std::string_view::npos ? label_of(key)
                                       : label_of(key.substr(0, dot)) + ": " + lower_case(label_of(key));
}

std::string label_of(std::string_view key) {
  if (key.starts_with("seeds.")) return "Seed of the " + std::string(key.substr(key.find('.') + 1));
  std::string label(key.substr(key.rfind('.') + 1));
  std::ranges::replace(label, '_', ' ');
  std::ranges::replace(label, '-', ' ');
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kBetterWords{
      {{"lod", "Level of detail"},
       {"lods", "Coarser levels"},
       {"lightmap uvs", "Lightmap UVs"},
       {"list", "Your own districts"},
       {"what", "Picks"},
       {"obb", "Oriented box"},
       {"north american", "North American"}}};
  for (const auto& [word, better] : kBetterWords) {
    if (label == word) return std::string(better);
  }
  if (!label.empty() && label[0] >= 'a' && label[0] <= 'z') label[0] = static_cast<char>(label[0] - 'a' + 'A');
  return label;
}

}  // namespace cardo::app
