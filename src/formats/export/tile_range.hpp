#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "geometry/point.hpp"

namespace cardo {

/// Inclusive indices.
struct TileRange {
  glm::ivec2 first{0};
  glm::ivec2 last{0};

  bool is_one_tile() const { return first == last; }

  /// From "X0,Y0,X1,Y1". Throws `InputError`.
  static TileRange parse(std::string_view text);
};

/// One of several runs that share a range between them.
struct Shard {
  int number = 1;  ///< From 1.
  int count = 1;

  /// From "I/N". Throws `InputError`.
  static Shard parse(std::string_view text);
};

inline constexpr std::string_view kTileModel = "glb";
inline constexpr std::string_view kTileLayout = "layout.json";

/// From a list with commas; each once, in the order above. Throws `InputError`.
std::vector<std::string_view> parse_tile_formats(std::string_view text);

std::string tile_file_name(glm::ivec2 tile, std::string_view format);

}  // namespace cardo
