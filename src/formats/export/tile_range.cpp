#include "formats/export/tile_range.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "base/error.hpp"
#include "base/text.hpp"

namespace cardo {
namespace {

/// Empty unless all are whole numbers.
std::vector<int> numbers_of(std::string_view text, std::string_view separator) {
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
  const std::vector<int> numbers = numbers_of(text, ",");
  if (numbers.size() != 4)
    throw InputError(fmt::format("--range is four tile indices, X0,Y0,X1,Y1, such as -1,-1,1,1; not \"{}\"", text));
  if (numbers[0] > numbers[2] || numbers[1] > numbers[3])
    throw InputError(fmt::format("--range {} is inside out: X0 and Y0 must not be greater than X1 and Y1", text));
  return {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

Shard Shard::parse(std::string_view text) {
  const std::vector<int> numbers = numbers_of(text, "/");
  if (numbers.size() != 2 || numbers[0] < 1 || numbers[0] > numbers[1])
    throw InputError(fmt::format("--shard is I/N with I from 1 to N, such as 2/4; not \"{}\"", text));
  return {numbers[0], numbers[1]};
}

std::vector<std::string_view> parse_tile_formats(std::string_view text) {
  std::vector<std::string_view> formats{kTileModel, kTileLayout};
  if (text.empty()) throw InputError("--format takes glb, layout.json or both");
  const std::string list = lower_case(text);
  const std::vector<std::string_view> words = words_of(list, ",");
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
