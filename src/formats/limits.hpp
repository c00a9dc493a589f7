#pragma once

#include <cstdint>

namespace cardo {

/// The most bytes in an input file, packed or unpacked.
inline constexpr std::uint64_t kMostInputBytes = 1'000'000'000;

/// Throws `InputError` if a file claims to unpack to more than Deflate could give. Call it before allocating.
void check_packing(double packed_bytes, double unpacked_bytes);

/// Throws `InputError` if a file claims a grid that is empty or too large to hold. Call it before allocating.
void check_grid_size(double columns, double rows);

}  // namespace cardo
