#include "outputs/tile_range.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "base/error.hpp"

namespace cardo {
namespace {

/// Without the spaces round each.
std::vector<std::string_view> words_of(std::string_view text, char separator) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find(separator, start), text.size());
    std::string_view& word = words.emplace_back(text.substr(start, end - start));
    while (word.starts_with(' ')) word.remove_prefix(1);
    while (word.ends_with(' ')) word.remove_suffix(1);
  }
  return words;
}

/// Empty unless all are whole numbers.
std::vector<int> numbers_of(std::string_view text, char separator) {
  std::vector<int> numbers;
  for (const std::string_view word : words_of(text, separator)) {
    const char* const end = std::to_address(word.end());
    const auto [stop, error] = std::from_chars(std::to_address(word.begin()), end, numbers.emplace_back());
    if (error != std::errc() || stop != end) return {};
  }
  return numbers;
}

}  // namespace

TileRange TileRange::parse(std::string_view text) {
  const std::vector<int> numbers = numbers_of(text, ',');
  if (numbers.size() != 4)
    throw InputError(fmt::format("--range is four tile indices, X0,Y0,X1,Y1, such as -1,-1,1,1; not \"{}\"", text));
  if (numbers[0] > numbers[2] || numbers[1] > numbers[3])
    throw InputError(fmt::format("--range {} is inside out: X0 and Y0 must not be greater than X1 and Y1", text));
  return {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

Shard Shard::parse(std::string_view text) {
  const std::vector<int> numbers = numbers_of(text, '/');
  if (numbers.size() != 2 || numbers[0] < 1 || numbers[0] > numbers[1])
    throw InputError(fmt::format("--shard is I/N with I from 1 to N, such as 2/4; not \"{}\"", text));
  return {numbers[0], numbers[1]};
}

std::vector<std::string_view> parse_tile_formats(std::string_view text) {
  std::vector<std::string_view> formats{kTileModel, kTileLayout};
  const std::vector<std::string_view> words = words_of(text, ',');
  for (const std::string_view word : words) {
    if (std::ranges::count(formats, word) == 0)
      throw InputError(fmt::format("--format takes glb, layout.json or both; not \"{}\"", word));
  }
  std::erase_if(formats, [&](std::string_view format) { return std::ranges::count(words, format) == 0; });
  return formats;
}

std::string tile_file_name(glm::ivec2 tile, std::string_view format) {
  return fmt::format("tile_{}_{}.{}", tile.x, tile.y, format);
}

}  // namespace cardo
