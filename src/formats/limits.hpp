#pragma once

#include <cstdint>
#include <string_view>

namespace cardo {

/// The most bytes in an input file, packed or unpacked.
inline constexpr std::uint64_t kMostInputBytes = 1'000'000'000;

/// Throws `InputError` if a file claims to unpack to more than Deflate could give. Call it before allocating.
void check_packing(double packed_bytes, double unpacked_bytes);

/// Throws `InputError` if millions of values in a row are shorter than in any real JSON, since each takes many times
/// its length in memory. The text may be in any encoding. Call it before copying or parsing.
void check_json_density(std::string_view bytes);

/// Throws `InputError` if a file claims a grid that is empty or too large to hold. Call it before allocating.
void check_grid_size(double columns, double rows);

}  // namespace cardo
